/**
 * The second and third levels of the hybrid predictor's features. Start with {@link org.ictus.core.hybrid.Derived}. It
 * runs on the control thread, and allocates nothing once it is built.
 */
package org.ictus.core.hybrid;
