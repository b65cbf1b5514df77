/**
 * The measures of a window, such as line length. Start with {@link org.ictus.core.feature.Feature}. It runs on the
 * control thread, and allocates nothing once it is built.
 */
package org.ictus.core.feature;
