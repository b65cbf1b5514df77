/**
 * Keeps users' text from being read as a formula in a table's cell. Start with {@link org.ictus.host.text.Cells}. It
 * keeps no state, and suits any thread.
 */
package org.ictus.host.text;
