/**
 * Converts between the core's integers and physical units. Start with {@link org.ictus.device.units.Units}. It is for
 * any thread but the control thread.
 */
package org.ictus.device.units;
