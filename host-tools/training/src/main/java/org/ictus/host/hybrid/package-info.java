/**
 * Selects the hybrid predictor's features and channels, by genetic search and forward selection. Start with
 * {@link org.ictus.host.hybrid.ForwardSelection}. It searches on the common pool, and a seed fixes its result whatever
 * the number of threads.
 */
package org.ictus.host.hybrid;
