/**
 * The control loop: reading the converter, arming, and driving the output lines. Start with
 * {@link org.ictus.device.loop.ControlLoop}. It runs on the control thread; other threads leave requests and read
 * gauges.
 */
package org.ictus.device.loop;
