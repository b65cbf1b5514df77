package org.ictus.core.feature;

import java.util.List;
import org.ictus.core.fixed.Exp2;
import org.ictus.core.fixed.Fixed;

/**
 * The wavelet scale of Talathi et al. 2008: the scale of the sombrero wavelet whose transform has the largest summed
 * size over the window, given as the frequency of the sine that favours it. Scales are a quarter of an octave apart,
 * and those above a fifth of the rate are left out. The paper's division by the window's deviation is the same for all
 * scales, so it cannot change the winner.
 */
final class WaveletScale implements Meter {
    private static final Parameter LOWEST = new Parameter("lowest-hz", 2, 1, 1000);
    private static final Parameter OCTAVES = new Parameter("octaves", 4, 1, 8);
    static final List<Parameter> PARAMETERS = List.of(LOWEST, OCTAVES);

    private static final int SCALES_PER_OCTAVE = 4;
    private static final int LEAST_SAMPLES_PER_CYCLE = 5;

    private final long[] millihertz;
    private final MexicanHatWavelet[] wavelets;
    private final StepTotals totals;

    WaveletScale(MeterContext context) {
        long[] all = context.longs((long) context.value(OCTAVES) * SCALES_PER_OCTAVE + 1);
        int scales = 0;
        for (int scale = 0; scale < all.length; scale++) {
            long ratio =
                    Exp2.of((20L << Exp2.FRACTION_BITS) + ((long) scale << Exp2.FRACTION_BITS) / SCALES_PER_OCTAVE);
            all[scale] = Fixed.roundShift(1000L * context.value(LOWEST) * ratio, 20);
            scales += all[scale] * LEAST_SAMPLES_PER_CYCLE <= 1000L * context.rateHz() ? 1 : 0;
        }
        context.require(scales >= 2, "needs a lowest-hz below a sixth of the rate.");
        this.millihertz = all;
        this.wavelets = new MexicanHatWavelet[scales];
        for (int scale = 0; scale < scales; scale++) {
            wavelets[scale] = new MexicanHatWavelet(context, all[scale], all[scales - 1]);
        }
        this.totals = new StepTotals(context, scales);
    }

    @Override
    public void add(int[] x, int from, int to, int stride) {
        for (int scale = 0; scale < wavelets.length; scale++) {
            totals.add(scale, wavelets[scale].sum(x, from, to, stride));
        }
    }

    @Override
    public long endStep() {
        totals.endStep();
        int best = 0;
        for (int scale = 1; scale < wavelets.length; scale++) {
            best = totals.window(scale) > totals.window(best) ? scale : best;
        }
        return millihertz[best];
    }

    @Override
    public void restart() {
        totals.clear();
        for (MexicanHatWavelet wavelet : wavelets) {
            wavelet.restart();
        }
    }
}
