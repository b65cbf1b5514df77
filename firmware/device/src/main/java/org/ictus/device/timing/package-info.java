/**
 * Times the control loop on this machine, for {@code doctor} and the benchmarks, and warms it up. Start with
 * {@link org.ictus.device.timing.Fitting}. Its stopwatch runs on the control thread.
 */
package org.ictus.device.timing;
