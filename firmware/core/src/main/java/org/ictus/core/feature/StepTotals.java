package org.ictus.core.feature;

import java.util.Arrays;

/**
 * Sums over the sliding window, side by side in lanes. It keeps one sum a step, not the samples, and since integer sums
 * are exact a window that has slid for a year has not drifted.
 */
final class StepTotals {
    private final int lanes;

    /** A row of lanes for the current step, one for the window, and one for each step in the window. */
    private final long[] rows;

    private int oldest;

    StepTotals(MeterContext context, int lanes) {
        this(lanes, context.longs(lanes * (context.windowSteps() + 2L)));
    }

    /** For sums whose memory is counted elsewhere. */
    StepTotals(int lanes, int windowSteps) {
        this(lanes, new long[lanes * (windowSteps + 2)]);
    }

    private StepTotals(int lanes, long[] rows) {
        this.lanes = lanes;
        this.rows = rows;
        this.oldest = 2 * lanes;
    }

    /** The current step's sums come first in this array, for adding to many at once. */
    long[] stepSums() {
        return rows;
    }

    void add(int lane, long amount) {
        rows[lane] += amount;
    }

    void endStep() {
        for (int lane = 0; lane < lanes; lane++) {
            rows[lanes + lane] += rows[lane] - rows[oldest + lane];
            rows[oldest + lane] = rows[lane];
            rows[lane] = 0;
        }
        oldest = oldest + lanes == rows.length ? 2 * lanes : oldest + lanes;
    }

    /** The sum over the window that the last step ended. */
    long window(int lane) {
        return rows[lanes + lane];
    }

    void clear() {
        Arrays.fill(rows, 0);
    }
}
