package org.ictus.core.feature;

import java.util.Arrays;
import java.util.List;

/**
 * The nonlinear autocorrelation of Talathi et al. 2008: how far the range of each short group of samples overlaps the
 * joint range of the next two. A lone spike overlaps nothing, and a sustained rhythm overlaps in full.
 *
 * <p>A group's term comes two groups late, so that it needs no future, and is counted once for each of its samples, so
 * that the mean per sample is the mean overlap. Signed, Q4 counts, below 2^22 a sample, and exact.
 */
final class RangeOverlap implements SumKernel {
    private static final Parameter GROUP = new Parameter("group-ms", 50, 1, 1000);
    static final List<Parameter> PARAMETERS = List.of(GROUP);

    private final int groupSamples;

    /** Of the last three groups; index 0 is the one being filled. */
    private final int[] highs;

    private final int[] lows;
    private int samplesInGroup;
    private boolean primed;

    RangeOverlap(MeterContext context) {
        this.groupSamples = context.samples(GROUP);
        context.require(
                groupSamples <= context.windowSamples(), "needs a window no shorter than group-ms; use a longer one.");
        this.highs = context.ints(3);
        this.lows = context.ints(3);
    }

    @Override
    public long sum(int[] x, int from, int to, int stride) {
        if (!primed) {
            Arrays.fill(highs, x[from]);
            Arrays.fill(lows, x[from]);
            samplesInGroup = 0;
            primed = true;
        }
        long sum = 0;
        for (int i = from; i < to; i += stride) {
            highs[0] = samplesInGroup == 0 ? x[i] : Math.max(highs[0], x[i]);
            lows[0] = samplesInGroup == 0 ? x[i] : Math.min(lows[0], x[i]);
            if (++samplesInGroup == groupSamples) {
                long top = Math.min(highs[2], Math.max(highs[1], highs[0]));
                long bottom = Math.max(lows[2], Math.min(lows[1], lows[0]));
                sum += (top - bottom) * groupSamples;
                System.arraycopy(highs, 0, highs, 1, 2);
                System.arraycopy(lows, 0, lows, 1, 2);
                samplesInGroup = 0;
            }
        }
        return sum;
    }

    @Override
    public void restart() {
        primed = false;
    }
}
