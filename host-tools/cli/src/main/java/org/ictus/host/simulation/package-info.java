/**
 * Wires the firmware to a virtual animal or a recording. Start with {@link org.ictus.host.simulation.Simulation}. In
 * simulated time one thread turns the loop and writes the journal; a colony has one for each device.
 */
package org.ictus.host.simulation;
