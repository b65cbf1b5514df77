/**
 * Captures a front end's signal and judges its noise, distortion and timing. Start with
 * {@link org.ictus.host.bench.BenchReport}. The analyses run on their caller's thread.
 */
package org.ictus.host.bench;
