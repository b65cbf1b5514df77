/**
 * Converts recordings and their labels to EDF+ and events files. Start with {@link org.ictus.host.convert.Conversion}.
 * It runs on its caller's thread.
 */
package org.ictus.host.convert;
