/**
 * Integer arithmetic with stated rounding and saturation. Start with {@link org.ictus.core.fixed.Fixed}. Its functions
 * keep no state, and suit any thread.
 */
package org.ictus.core.fixed;
