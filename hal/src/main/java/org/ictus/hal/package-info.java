/**
 * What the firmware needs of a board: converter, lines, clock, storage and watchdog. Start with
 * {@link org.ictus.hal.Board}. Each interface says which threads may call it.
 */
package org.ictus.hal;
