/**
 * Ranks methods by their scores and their cost on a device. Start with {@link org.ictus.host.compare.Standings}. It
 * runs on its caller's thread.
 */
package org.ictus.host.compare;
