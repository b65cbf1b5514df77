/**
 * Reads the files that people write, and writes files whole or not at all. Start with
 * {@link org.ictus.device.file.Settings} for reading, and {@link org.ictus.device.file.Output} for a command's results.
 * It is for any thread but the control thread.
 */
package org.ictus.device.file;
