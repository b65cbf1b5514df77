/**
 * The limits on stimulation. A therapy is cleared once, and then every train and edge is checked. Start with
 * {@link org.ictus.core.safety.Interlock}. The interlock runs on the control thread; a clearance is made before, on any
 * other.
 */
package org.ictus.core.safety;
