/**
 * Reads binary samples that have no header. Start with {@link org.ictus.host.recording.raw.RawFormat}. A reader belongs
 * to one thread.
 */
package org.ictus.host.recording.raw;
