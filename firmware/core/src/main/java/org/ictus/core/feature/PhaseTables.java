package org.ictus.core.feature;

import org.ictus.core.fixed.Fixed;

/**
 * Cosines and sines in Q30 of a fraction of a turn, for tables that are filled when an image is loaded. They are within
 * 3 of the last place, and exact at quarter turns.
 */
final class PhaseTables {
    static final int BITS = 30;
    static final long ONE = 1L << BITS;

    private static final long HALF_PI = 1_686_629_713;
    private static final int LAST_POWER = 16;

    private PhaseTables() {}

    /** Of {@code part} / {@code whole} turns, with a whole below 2^28. */
    static int cosine(long part, long whole) {
        long quarters = Math.floorMod(part, whole) * 4;
        long fromZero = Math.min(quarters, 4 * whole - quarters);
        if (fromZero == whole) {
            return 0;
        }
        return fromZero < whole ? series(fromZero, whole) : -series(2 * whole - fromZero, whole);
    }

    static int sine(long part, long whole) {
        return cosine(4 * part - whole, 4 * whole);
    }

    /** Taylor's, from the inside out, for {@code part} / {@code whole} of a right angle. */
    private static int series(long part, long whole) {
        long radians = (HALF_PI * part + whole / 2) / whole;
        long squared = Fixed.roundShift(radians * radians, BITS);
        long sum = ONE;
        for (int power = LAST_POWER; power > 0; power -= 2) {
            sum = ONE - Fixed.roundShift(squared * sum / ((long) power * (power - 1)), BITS);
        }
        return (int) sum;
    }
}
