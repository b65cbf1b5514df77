/**
 * Reads Intan's RHD recordings. Start with {@link org.ictus.host.recording.intan.IntanFormat}. A reader belongs to one
 * thread.
 */
package org.ictus.host.recording.intan;
