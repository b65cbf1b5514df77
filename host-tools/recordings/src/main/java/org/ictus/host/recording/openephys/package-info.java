/**
 * Reads Open Ephys binary recordings and their events. Start with
 * {@link org.ictus.host.recording.openephys.OpenEphysFormat}. A reader belongs to one thread.
 */
package org.ictus.host.recording.openephys;
