package org.ictus.core.feature;

import java.util.Arrays;

/** The median of the latest values, of which there are an odd number. It starts full of zeros. */
final class RunningMedian {
    private final long[] ring;
    private final long[] sorted;
    private int oldest;

    RunningMedian(MeterContext context, int points) {
        this.ring = context.longs(points);
        this.sorted = context.longs(points);
    }

    long next(long value) {
        long leaving = ring[oldest];
        ring[oldest] = value;
        oldest = oldest + 1 == ring.length ? 0 : oldest + 1;
        int at = 0;
        while (sorted[at] != leaving) {
            at++;
        }
        for (; at + 1 < sorted.length && sorted[at + 1] < value; at++) {
            sorted[at] = sorted[at + 1];
        }
        for (; at > 0 && sorted[at - 1] > value; at--) {
            sorted[at] = sorted[at - 1];
        }
        sorted[at] = value;
        return sorted[sorted.length / 2];
    }

    void restart() {
        Arrays.fill(ring, 0);
        Arrays.fill(sorted, 0);
    }
}
