/**
 * A journal's events and clips as a blinded reviewer sees them, and the verdicts. Start with
 * {@link org.ictus.host.review.Casebook}. It runs on its caller's thread.
 */
package org.ictus.host.review;
