/**
 * Support vector machines for the predictors, and the elimination of features. Start with
 * {@link org.ictus.host.svm.Machine}. It runs on its caller's thread.
 */
package org.ictus.host.svm;
