package org.ictus.core.feature;

import java.util.Arrays;
import org.ictus.core.fixed.Fixed;

/**
 * A linear-phase band-pass: a sinc under a Hamming window, with a gain of 1 at the band's centre, which for a low-pass
 * is 0 and for a high-pass half the rate. Its Q30 taps follow from its three parameters. The output keeps {@link
 * #EXTRA_BITS} more than a sample, is rounded, and saturates at the same voltage, just under 2^29.
 */
final class FirBand {
    static final int EXTRA_BITS = 8;
    static final Parameter LOW = new Parameter("low-hz", 13, 0, 10_000);

    /** 0, or anything past half the rate, leaves the band open above. */
    static final Parameter HIGH = new Parameter("high-hz", 30, 0, 10_000);

    static final Parameter ORDER = new Parameter("order", 48, 8, 1024);

    /** From the oldest sample to the middle one; the rest mirror these. */
    private final long[] taps;

    /** Holds each sample twice, so that the latest always lie in a row. */
    private final int[] ring;

    private final int order;
    private int oldest;
    private boolean primed;

    FirBand(MeterContext context) {
        this.order = context.value(ORDER);
        long low = context.value(LOW) * Trigonometry.ONE / context.rateHz();
        long high = context.value(HIGH) == 0
                ? Trigonometry.ONE / 2
                : Math.min(Trigonometry.ONE / 2, context.value(HIGH) * Trigonometry.ONE / context.rateHz());
        context.require(order % 2 == 0, "needs an even order; add one to it.");
        context.require(low < high, "has an empty band; put low-hz below high-hz and half the rate.");
        this.taps = context.longs(order / 2 + 1L);
        this.ring = context.ints(2L * (order + 1));
        design(low, high);
    }

    long next(int sample) {
        if (!primed) {
            Arrays.fill(ring, sample);
            primed = true;
        }
        ring[oldest] = sample;
        ring[oldest + order + 1] = sample;
        oldest = oldest == order ? 0 : oldest + 1;
        int half = taps.length - 1;
        long sum = taps[half] * ring[oldest + half];
        for (int tap = 0; tap < half; tap++) {
            sum += taps[tap] * (ring[oldest + tap] + ring[oldest + order - tap]);
        }
        return Fixed.saturate(Fixed.roundShift(sum, Trigonometry.BITS - EXTRA_BITS), Fixed.SAMPLE_MAX << EXTRA_BITS);
    }

    /** The next sample stands in for the ones before it. */
    void restart() {
        primed = false;
    }

    /** The edges are in turns a sample. */
    private void design(long low, long high) {
        long centre = low == 0 ? 0 : high == Trigonometry.ONE / 2 ? high : (low + high) / 2;
        int half = taps.length - 1;
        long gain = 0;
        for (int lag = 0; lag <= half; lag++) {
            long ideal = lag == 0
                    ? 2 * (high - low)
                    : (Trigonometry.sine(high * lag) - Trigonometry.sine(low * lag))
                            * Trigonometry.ONE
                            / (Trigonometry.PI * lag);
            long hamming = (54 * Trigonometry.ONE + 46 * Trigonometry.cosine(lag * Trigonometry.ONE / order)) / 100;
            taps[half - lag] = (ideal * hamming) >> Trigonometry.BITS;
            gain += (lag == 0 ? 1 : 2) * ((taps[half - lag] * Trigonometry.cosine(centre * lag)) >> Trigonometry.BITS);
        }
        for (int tap = 0; tap <= half; tap++) {
            taps[tap] = taps[tap] * Trigonometry.ONE / gain;
        }
    }
}
