/**
 * The drivers of converter chips and sample streams. Start with {@link org.ictus.hal.driver.Acquisition}. On a board a
 * sampler thread fills a ring that the control thread reads; in a simulation they take turns.
 */
package org.ictus.hal.driver;
