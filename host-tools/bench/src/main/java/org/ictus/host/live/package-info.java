/**
 * Reads a running rig's converter as a signal, for {@code record}. Start with {@link org.ictus.host.live.LiveSignal}.
 * It runs on its caller's thread.
 */
package org.ictus.host.live;
