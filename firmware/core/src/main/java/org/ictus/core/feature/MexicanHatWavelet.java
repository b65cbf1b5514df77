package org.ictus.core.feature;

import java.util.Arrays;
import org.ictus.core.fixed.Exp2;
import org.ictus.core.fixed.Fixed;

/**
 * The size of the wavelet transform at one scale s, with ψ(t) = (1 − t²) exp(−t²/2) cut off at 4.5 s and late by as
 * much.
 *
 * <p>Samples are first summed in boxes of s/4, and the transform is held from one box to the next. There are thus
 * fewer than 75 taps at any rate. Taps are Q20 and sum to zero, so an offset gives nothing. A box is below 2^33, the
 * convolution below 2^58, and a term, rounded to Q8, below 2^42.
 */
final class MexicanHatWavelet implements SumKernel {
    /** The unit of the design's own arithmetic. */
    private static final int BITS = 16;

    private static final long ONE = 1L << BITS;
    private static final int TAP_BITS = 20;

    /** A sine of f hertz gives the largest transform at a scale of √2.5 / 2πf seconds. */
    private static final long CYCLES_PER_SCALE = 16_492;

    private static final long HALF_LOG2_E = 47_274;

    private final int boxSamples;
    private final int[] taps;
    private final long[] boxes;
    private long box;
    private int samplesInBox;
    private long size;
    private boolean primed;

    /** The factor 1/√s is taken relative to the finest scale in use, that of {@code highestMillihertz}. */
    MexicanHatWavelet(MeterContext context, long millihertz, long highestMillihertz) {
        long scaleSamples = CYCLES_PER_SCALE * 1000 * context.rateHz() / millihertz;
        this.boxSamples = (int) Math.max(1, scaleSamples / (4 * ONE));
        int half = (int) Fixed.divideUp(9 * scaleSamples, 2 * ONE * boxSamples);
        this.taps = context.ints(2L * half + 1);
        this.boxes = context.longs(taps.length);
        long gain = Fixed.squareRoot((millihertz << (2 * BITS)) / highestMillihertz);
        for (int away = 1; away <= half; away++) {
            long t = away * (boxSamples * ONE) * ONE / scaleSamples;
            long squared = Fixed.roundShift(t * t, BITS);
            long bell = Exp2.of(TAP_BITS * ONE - Fixed.roundShift(squared * HALF_LOG2_E, BITS));
            int tap = (int) Fixed.roundShift((ONE - squared) * bell * gain, 2 * BITS);
            taps[half - away] = tap;
            taps[half + away] = tap;
            taps[half] -= 2 * tap;
        }
    }

    @Override
    public long sum(int[] x, int from, int to, int stride) {
        if (!primed) {
            Arrays.fill(boxes, (long) x[from] * boxSamples);
            box = 0;
            samplesInBox = 0;
            size = 0;
            primed = true;
        }
        long sum = 0;
        for (int i = from; i < to; i += stride) {
            box += x[i];
            if (++samplesInBox == boxSamples) {
                endBox();
            }
            sum += size;
        }
        return sum;
    }

    @Override
    public void restart() {
        primed = false;
    }

    private void endBox() {
        System.arraycopy(boxes, 0, boxes, 1, boxes.length - 1);
        boxes[0] = box;
        long transform = 0;
        for (int tap = 0; tap < taps.length; tap++) {
            transform += taps[tap] * boxes[tap];
        }
        size = Fixed.roundShift(Math.abs(transform), TAP_BITS - Fixed.SAMPLE_FRACTION_BITS);
        box = 0;
        samplesInBox = 0;
    }
}
