/**
 * Scores alarms and warnings against labels. Start with {@link org.ictus.host.score.ClosedLoopScore}. Its scores are
 * immutable, and suit any thread.
 */
package org.ictus.host.score;
