/**
 * Reads samples from CSV and other text tables, and from OpenBCI's files. Start with
 * {@link org.ictus.host.recording.text.TextFormat}. A reader belongs to one thread.
 */
package org.ictus.host.recording.text;
