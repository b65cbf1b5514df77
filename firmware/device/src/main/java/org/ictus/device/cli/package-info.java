/**
 * The {@code ictus-device} command, and the options that it shares with the host tool. Start with
 * {@link org.ictus.device.cli.IctusDevice}. It runs on the main thread.
 */
package org.ictus.device.cli;
