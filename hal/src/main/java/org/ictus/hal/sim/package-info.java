/**
 * The ideal converter, and clocks that a simulation owns. Start with {@link org.ictus.hal.sim.IdealAdc}. It runs on the
 * control thread.
 */
package org.ictus.hal.sim;
