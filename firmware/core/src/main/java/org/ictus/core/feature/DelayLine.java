package org.ictus.core.feature;

import java.util.Arrays;

/** The latest samples of one channel. After a restart, the first stands in for the ones before it. */
final class DelayLine {
    private final int[] ring;
    private int newest;
    private boolean primed;

    DelayLine(MeterContext context, int longestDelaySamples) {
        this.ring = context.ints(longestDelaySamples + 1L);
    }

    void push(int sample) {
        if (!primed) {
            Arrays.fill(ring, sample);
            primed = true;
        }
        newest = newest + 1 == ring.length ? 0 : newest + 1;
        ring[newest] = sample;
    }

    /** The sample pushed {@code delaySamples} before the last. */
    int before(int delaySamples) {
        int at = newest - delaySamples;
        return ring[at < 0 ? at + ring.length : at];
    }

    void restart() {
        primed = false;
    }
}
