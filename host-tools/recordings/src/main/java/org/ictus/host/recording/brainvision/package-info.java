/**
 * Reads BrainVision's header, marker and data files. Start with
 * {@link org.ictus.host.recording.brainvision.BrainVisionFormat}. A reader belongs to one thread.
 */
package org.ictus.host.recording.brainvision;
