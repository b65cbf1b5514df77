package org.ictus.core.feature;

import java.util.List;

/**
 * Counts spikes that keep a beat, as those of a spike-wave discharge do.
 *
 * <p>The signal is steep where it has moved by the amplitude, either way, within the rise time. A spike is a steep
 * sample after a third of the shortest interval without one, so its two flanks are one spike and steady noise is none.
 * It counts when the interval before it is in range and within a quarter of the interval before that.
 */
final class SpikeTrain implements SumKernel {
    private static final Parameter AMPLITUDE = new Parameter("amplitude-uv", 200, 1, 1_000_000);
    private static final Parameter RISE = new Parameter("rise-ms", 15, 1, 1000);
    private static final Parameter SHORTEST = new Parameter("shortest-ms", 80, 1, 10_000);
    private static final Parameter LONGEST = new Parameter("longest-ms", 200, 1, 10_000);
    static final List<Parameter> PARAMETERS = List.of(AMPLITUDE, RISE, SHORTEST, LONGEST);

    /** Further back than any interval, yet safe to count on from. */
    private static final long NEVER = 1L << 40;

    private final long amplitude;
    private final int riseSamples;
    private final int shortestSamples;
    private final int longestSamples;
    private final DelayLine past;
    private long samplesSinceSteep = NEVER;
    private long samplesSinceSpike = NEVER;
    private long lastIntervalSamples = NEVER;

    SpikeTrain(MeterContext context) {
        context.require(
                context.value(SHORTEST) <= context.value(LONGEST), "needs a shortest-ms no longer than longest-ms.");
        this.amplitude = context.amplitude(AMPLITUDE);
        this.riseSamples = context.samples(RISE);
        this.shortestSamples = context.samples(SHORTEST);
        this.longestSamples = context.samples(LONGEST);
        this.past = new DelayLine(context, riseSamples);
    }

    @Override
    public long sum(int[] x, int from, int to, int stride) {
        long count = 0;
        for (int i = from; i < to; i += stride) {
            past.push(x[i]);
            samplesSinceSteep++;
            samplesSinceSpike++;
            if (Math.abs(x[i] - past.before(riseSamples)) < amplitude) {
                continue;
            }
            if (samplesSinceSteep > Math.max(1, shortestSamples / 3)) {
                count += keepsTheBeat(samplesSinceSpike) ? 1 : 0;
                lastIntervalSamples = samplesSinceSpike;
                samplesSinceSpike = 0;
            }
            samplesSinceSteep = 0;
        }
        return count;
    }

    @Override
    public void restart() {
        past.restart();
        samplesSinceSteep = NEVER;
        samplesSinceSpike = NEVER;
        lastIntervalSamples = NEVER;
    }

    private boolean keepsTheBeat(long intervalSamples) {
        return intervalSamples >= shortestSamples
                && intervalSamples <= longestSamples
                && 4 * Math.abs(intervalSamples - lastIntervalSamples) <= lastIntervalSamples;
    }
}
