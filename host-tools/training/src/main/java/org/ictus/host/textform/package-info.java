/**
 * An image as TOML in physical units, both ways. Start with {@link org.ictus.host.textform.TextForm}. Each table of the
 * text has one class, in which the reader stands beside the writer. It runs on the caller's thread.
 */
package org.ictus.host.textform;
