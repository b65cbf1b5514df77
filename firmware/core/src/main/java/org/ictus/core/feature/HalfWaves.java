package org.ictus.core.feature;

import java.util.List;

/**
 * Counts half waves: runs from one turning point to the next that are large enough and of the right duration. A turning
 * point is known, and its half wave counted, once the signal has come back from it by the hysteresis, so that ripple
 * does not split a wave.
 */
final class HalfWaves implements SumKernel {
    private static final Parameter AMPLITUDE = new Parameter("amplitude-uv", 200, 1, 1_000_000);
    private static final Parameter HYSTERESIS = new Parameter("hysteresis-uv", 50, 1, 1_000_000);
    private static final Parameter SHORTEST = new Parameter("shortest-ms", 15, 1, 10_000);
    private static final Parameter LONGEST = new Parameter("longest-ms", 125, 1, 10_000);
    static final List<Parameter> PARAMETERS = List.of(AMPLITUDE, HYSTERESIS, SHORTEST, LONGEST);

    private final long amplitude;
    private final long hysteresis;
    private final int shortestSamples;
    private final int longestSamples;

    /** 1 while rising, −1 while falling, and 0 before the first sample. */
    private int direction;

    private int start;
    private int extreme;
    private long samplesSinceStart;
    private long samplesToExtreme;

    HalfWaves(MeterContext context) {
        context.require(
                context.value(SHORTEST) <= context.value(LONGEST), "needs a shortest-ms no longer than longest-ms.");
        this.amplitude = context.amplitude(AMPLITUDE);
        this.hysteresis = context.amplitude(HYSTERESIS);
        this.shortestSamples = context.samples(SHORTEST);
        this.longestSamples = context.samples(LONGEST);
    }

    @Override
    public long sum(int[] x, int from, int to, int stride) {
        if (direction == 0) {
            direction = 1;
            start = x[from];
            extreme = start;
            samplesSinceStart = 0;
            samplesToExtreme = 0;
        }
        long count = 0;
        for (int i = from; i < to; i += stride) {
            int advance = (x[i] - extreme) * direction;
            boolean turned = -advance >= hysteresis;
            if (turned) {
                count += qualifies() ? 1 : 0;
                direction = -direction;
                start = extreme;
                samplesSinceStart -= samplesToExtreme;
            }
            if (turned || advance > 0) {
                extreme = x[i];
                samplesToExtreme = samplesSinceStart;
            }
            samplesSinceStart++;
        }
        return count;
    }

    @Override
    public void restart() {
        direction = 0;
    }

    private boolean qualifies() {
        return Math.abs(extreme - start) >= amplitude
                && samplesToExtreme >= shortestSamples
                && samplesToExtreme <= longestSamples;
    }
}
