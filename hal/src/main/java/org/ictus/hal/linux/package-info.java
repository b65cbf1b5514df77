/**
 * SPI, GPIO, serial ports, real-time priority and watchdogs through the kernel, and the checks of a board. Start with
 * {@link org.ictus.hal.linux.LinuxPorts}. Transfers and line changes run on the sampler and control threads, and
 * allocate nothing.
 */
package org.ictus.hal.linux;
