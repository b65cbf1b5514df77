/**
 * The fixed-point, fixed-memory core, which needs only the JDK. This package holds only the exception for bad input;
 * the signal path begins in {@code pipeline}. Start with {@link org.ictus.core.Refusal}. The core starts no thread.
 */
package org.ictus.core;
