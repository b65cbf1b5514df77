/**
 * The report of a trial: its statistics, page and tables. Start with {@link org.ictus.host.trial.TrialReport}. It runs
 * on its caller's thread.
 */
package org.ictus.host.trial;
