package org.ictus.host.hybrid;

import java.util.stream.IntStream;
import org.ictus.core.fixed.Fixed;

/**
 * The paper's verdict on training epochs, from the longest run of "preictal" calls in each. An epoch is positive if its
 * run is at least the mean of all the runs.
 *
 * @param merit from −1 to 1: 0.55 (TP − FN) / (TP + FN) + 0.45 (TN − FP) / (TN + FP)
 * @param blockSteps the run that raises a warning: nine tenths of that of the shortest true positive
 */
record BlockRule(double merit, int blockSteps) {
    private static final double PREICTAL_WEIGHT = 0.55;
    private static final double BASELINE_WEIGHT = 0.45;

    static BlockRule of(int[] preictalRuns, int[] baselineRuns) {
        long total = IntStream.of(preictalRuns).sum()
                + (long) IntStream.of(baselineRuns).sum();
        int positive = (int) Math.max(1, Fixed.divideUp(total, preictalRuns.length + baselineRuns.length));
        int shortest =
                IntStream.of(preictalRuns).filter(run -> run >= positive).min().orElse(positive);
        return new BlockRule(
                PREICTAL_WEIGHT * balance(preictalRuns, positive) - BASELINE_WEIGHT * balance(baselineRuns, positive),
                (int) Fixed.divideUp(9L * shortest, 10));
    }

    /** The share of positives less the share of negatives. */
    private static double balance(int[] runs, int positive) {
        return 2.0 * IntStream.of(runs).filter(run -> run >= positive).count() / runs.length - 1;
    }
}
