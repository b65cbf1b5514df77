/**
 * The two slots that hold a program, and the trial of a new one. Start with {@link org.ictus.device.update.Updater}. It
 * runs on the main thread at the start, and then on the link's.
 */
package org.ictus.device.update;
