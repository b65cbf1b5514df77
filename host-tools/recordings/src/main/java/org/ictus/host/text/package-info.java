/**
 * Text on its way out: tables, whose cells a spreadsheet cannot take for formulas, and words and numbers in messages.
 * Start with {@link org.ictus.host.text.TableWriter}. It runs on the caller's thread.
 */
package org.ictus.host.text;
