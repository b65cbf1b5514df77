/**
 * Trains and validates detectors, and describes and edits images. Start with {@link org.ictus.host.train.Training}. It
 * searches on the common pool, and a seed fixes its result whatever the number of threads.
 */
package org.ictus.host.train;
