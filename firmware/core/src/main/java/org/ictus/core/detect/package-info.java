/**
 * Turns window levels into alarms: statistics, rules, classifiers and the decision. Start with
 * {@link org.ictus.core.detect.Detector}. It runs on the control thread, and allocates nothing once it is built.
 */
package org.ictus.core.detect;
