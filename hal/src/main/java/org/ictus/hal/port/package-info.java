/**
 * The buses and lines that a driver talks through, whether real or emulated. Start with
 * {@link org.ictus.hal.port.Ports}. A port is used by one thread at a time.
 */
package org.ictus.hal.port;
