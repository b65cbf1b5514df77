/**
 * A seeded, synthetic rat whose seizures respond to stimulation. Start with
 * {@link org.ictus.host.animal.VirtualAnimal}. It runs on the thread that reads it, which in a simulation is the
 * control thread.
 */
package org.ictus.host.animal;
