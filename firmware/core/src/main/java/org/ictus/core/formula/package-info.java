/**
 * Evolved features, stored as data and run by a bounded interpreter. Start with {@link org.ictus.core.formula.Formula}.
 * It runs on the control thread, and allocates nothing once it is built.
 */
package org.ictus.core.formula;
