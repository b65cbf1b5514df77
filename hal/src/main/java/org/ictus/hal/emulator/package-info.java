/**
 * Emulated chips that answer the real drivers' bytes, with flaws and faults to inject. Start with
 * {@link org.ictus.hal.emulator.EmulatedPorts}. They run on the driver's thread.
 */
package org.ictus.hal.emulator;
