/**
 * Designs filters and decimation in floating point, and quantises them for the core. Start with
 * {@link org.ictus.host.design.SignalDesign}. It runs on its caller's thread.
 */
package org.ictus.host.design;
