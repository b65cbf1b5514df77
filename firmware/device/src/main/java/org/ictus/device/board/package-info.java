/**
 * Builds a board from a profile's hardware, real or emulated. Start with {@link org.ictus.device.board.Rig}. It is
 * built on the main thread, and a real converter gets a sampler thread.
 */
package org.ictus.device.board;
