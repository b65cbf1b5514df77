/**
 * Reads a therapy from its TOML. Start with {@link org.ictus.device.therapy.TherapyFile}. It is for any thread but the
 * control thread.
 */
package org.ictus.device.therapy;
