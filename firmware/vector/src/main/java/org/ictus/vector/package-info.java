/**
 * The core's busiest loops on Java's Vector API, with the same results. For the host only. Start with
 * {@link org.ictus.vector.Vectors}. It runs on its caller's thread.
 */
package org.ictus.vector;
