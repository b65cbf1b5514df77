/**
 * What the formats share: where samples lie in a file, their scale and their times. Start with
 * {@link org.ictus.host.recording.stored.Contents}. A reader belongs to one thread.
 */
package org.ictus.host.recording.stored;
