/**
 * Opens recordings of any format, resamples them, and writes EDF. Start with
 * {@link org.ictus.host.recording.Recording}. A reader belongs to one thread.
 */
package org.ictus.host.recording;
