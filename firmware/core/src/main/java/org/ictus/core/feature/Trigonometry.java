package org.ictus.core.feature;

import java.util.stream.LongStream;
import org.ictus.core.fixed.Fixed;

/** Trigonometry on angles in Q30 turns, with Q30 values. Divisions round towards zero, and shifts down. */
final class Trigonometry {
    static final int BITS = 30;
    static final long ONE = 1L << BITS;
    static final long PI = 3_373_259_426L;

    private static final int SERIES_TERMS = 7;
    private static final int ROOT_BITS = 16;
    private static final int BETWEEN_BITS = 8;

    /** The angle whose half has a sine of i / 256, up to a little past a quarter turn. */
    private static final long[] ANGLES = LongStream.range(0, 183)
            .map(i -> angleOfHalfSine(i << (BITS - ROOT_BITS + BETWEEN_BITS)))
            .toArray();

    private Trigonometry() {}

    /** Within 10^-8, by its power series. */
    static long sine(long turns) {
        long intoHalf = Math.floorMod(turns, ONE / 2);
        long radians = (2 * Math.min(intoHalf, ONE / 2 - intoHalf) * PI) >> BITS;
        long square = (radians * radians) >> BITS;
        long sum = ONE;
        for (long term = SERIES_TERMS; term > 0; term--) {
            sum = ONE - ((sum * square) >> BITS) / (2 * term * (2 * term + 1));
        }
        long size = (radians * sum) >> BITS;
        return Math.floorMod(turns, ONE) < ONE / 2 ? size : -size;
    }

    static long cosine(long turns) {
        return sine(turns + ONE / 4);
    }

    /** The angle, up to half a turn, of which {@code haversine} is sin²(angle / 2). Within 10^-5 turns. */
    static long ofHaversine(long haversine) {
        // The curve is too steep for a table near half a turn, but it is symmetric.
        long root = Fixed.squareRoot(Math.min(haversine, ONE - haversine) << (2 * ROOT_BITS - BITS));
        int below = (int) (root >> BETWEEN_BITS);
        long between = root & ((1 << BETWEEN_BITS) - 1);
        long angle = ANGLES[below] + (((ANGLES[below + 1] - ANGLES[below]) * between) >> BETWEEN_BITS);
        return 2 * haversine > ONE ? ONE / 2 - angle : angle;
    }

    private static long angleOfHalfSine(long sine) {
        long half = 0;
        for (long bit = ONE / 8; bit > 0; bit /= 2) {
            half += sine(half + bit) <= sine ? bit : 0;
        }
        return 2 * half;
    }
}
