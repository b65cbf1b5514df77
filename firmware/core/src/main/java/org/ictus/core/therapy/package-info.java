/**
 * What a train is, when one is wanted, which are shams, and what they blank. Start with
 * {@link org.ictus.core.therapy.Therapy}. It runs on the control thread, and allocates nothing once it is built.
 */
package org.ictus.core.therapy;
