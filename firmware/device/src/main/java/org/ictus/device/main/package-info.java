/**
 * Puts the whole firmware together. Start with {@link org.ictus.device.main.Firmware}. The thread that runs it becomes
 * the journal's.
 */
package org.ictus.device.main;
