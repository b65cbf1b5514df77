package org.ictus.core.feature;

import java.util.Arrays;
import org.ictus.core.fixed.Fixed;

/**
 * Teager energy under a Hann window, sin²(π(n + ½)/N), so a steady signal gives half its plain Teager sum. A sample
 * belongs to several windows, and is added to each at the weight that it has there.
 *
 * <p>Terms are Q8 squared counts below 2^43 and weights are Q16. Each product is rounded half up to Q8, so a sum stays
 * below 2^62 and nothing saturates.
 */
final class HannTeager implements Meter {
    private static final int WEIGHT_BITS = 16;
    private static final int MAX_WINDOW_STEPS = 64;

    private final SumKernel teager = new TeagerEnergy();
    private final int stepSamples;
    private final int[] weights;

    /** Of the windows that are open, the one that ends first in front. */
    private final long[] sums;

    private int samplesIntoStep;

    HannTeager(MeterContext context) {
        context.require(
                context.windowSteps() <= MAX_WINDOW_STEPS,
                "takes windows of at most " + MAX_WINDOW_STEPS + " steps; use a longer step that divides the window.");
        this.stepSamples = context.stepSamples();
        this.sums = context.longs(context.windowSteps());
        this.weights = context.ints(context.windowSamples());
        for (int n = 0; n < weights.length; n++) {
            long twice = PhaseTables.ONE - PhaseTables.cosine(2L * n + 1, 2L * weights.length);
            weights[n] = (int) Fixed.roundShift(twice, PhaseTables.BITS + 1 - WEIGHT_BITS);
        }
    }

    @Override
    public void add(int[] x, int from, int to, int stride) {
        for (int i = from; i < to; i += stride) {
            long term = teager.sum(x, i, i + 1, stride);
            int place = weights.length + samplesIntoStep++;
            for (int window = 0; window < sums.length; window++) {
                place -= stepSamples;
                sums[window] += Fixed.roundShift(term * weights[place], WEIGHT_BITS);
            }
        }
    }

    @Override
    public long endStep() {
        long ended = sums[0];
        System.arraycopy(sums, 1, sums, 0, sums.length - 1);
        sums[sums.length - 1] = 0;
        samplesIntoStep = 0;
        return ended;
    }

    @Override
    public void restart() {
        Arrays.fill(sums, 0);
        samplesIntoStep = 0;
    }
}
