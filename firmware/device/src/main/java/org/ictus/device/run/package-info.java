/**
 * A device on a board, with its threads, watchdogs and shutdown. Start with {@link org.ictus.device.run.Device}. {@code
 * LiveDevice} starts the control thread, and writes the journal on its caller's.
 */
package org.ictus.device.run;
