/**
 * Measures what docs/performance.md reports. Start with {@link org.ictus.benchmarks.Benchmarks}. Most parts start the
 * product as processes of its own.
 */
package org.ictus.benchmarks;
