/**
 * Trains the predictors, and tests them against chance. Start with {@link org.ictus.host.predict.PredictionTraining}.
 * It runs on its caller's thread.
 */
package org.ictus.host.predict;
