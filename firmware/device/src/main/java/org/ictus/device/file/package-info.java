/**
 * Reads the files that people write, and writes files whole or not at all. Start with
 * {@link org.ictus.device.file.Settings}. It is for any thread but the control thread.
 */
package org.ictus.device.file;
