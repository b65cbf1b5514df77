/**
 * The predictors, which warn of a seizure before it begins. Start with {@link org.ictus.core.predict.Predictor}. It
 * runs on the control thread, and allocates nothing once it is built.
 */
package org.ictus.core.predict;
