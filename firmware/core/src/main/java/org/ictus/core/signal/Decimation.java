package org.ictus.core.signal;

import java.util.List;
import org.ictus.core.Refusal;
import org.ictus.core.fixed.Fixed;

/** One anti-alias FIR filter that keeps every {@code factor}th output. Taps are Q30, newest sample first. */
public record Decimation(int factor, List<Integer> taps) {
    public static final int MAX_FACTOR = 480;
    public static final int MAX_TAPS = 16_384;

    /** Bounds the accumulator: 2^21 a sample times 2^33 of taps is 2^54. */
    private static final long MAX_TAP_MAGNITUDE_SUM = 8L << Fixed.COEFFICIENT_BITS;

    public Decimation {
        taps = List.copyOf(taps);
        Refusal.unlessWithin("a decimation factor", factor, 2, MAX_FACTOR);
        Refusal.unlessWithin("the number of decimation taps", taps.size(), 1, MAX_TAPS);
        Refusal.unlessWithin("the summed size of the decimation taps", magnitudeSum(taps), 1, MAX_TAP_MAGNITUDE_SUM);
    }

    static long magnitudeSum(List<Integer> taps) {
        return taps.stream().mapToLong(tap -> Math.abs((long) tap)).sum();
    }
}
