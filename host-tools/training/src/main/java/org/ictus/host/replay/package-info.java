/**
 * Plays a recording through the firmware's own control loop. Start with {@link org.ictus.host.replay.Replay}. The
 * caller's thread acts as the control thread.
 */
package org.ictus.host.replay;
