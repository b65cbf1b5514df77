/**
 * Evolves a feature by genetic programming. Start with {@link org.ictus.host.evolve.Evolution}. It searches on the
 * common pool, and a seed fixes its result whatever the number of threads.
 */
package org.ictus.host.evolve;
