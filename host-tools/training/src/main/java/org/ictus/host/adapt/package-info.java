/**
 * Carries an image to another converter, gain or baseline, without labels. Start with
 * {@link org.ictus.host.adapt.Adaptation}. It runs on the caller's thread.
 */
package org.ictus.host.adapt;
