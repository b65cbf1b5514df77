package org.ictus.core.fixed;

/**
 * The sample format and the rounding rule that all kernels share.
 *
 * <p>A <em>sample</em> is converter counts in Q4, saturated at ±(2^21 − 1). That is four times the full scale of a
 * 16-bit input and twice that of a bipolar pair, so filter overshoot fits, while a product of two samples (below 2^42)
 * can still be summed 2^19 times in a {@code long}.
 */
public final class Fixed {
    public static final int SAMPLE_FRACTION_BITS = 4;
    public static final int SAMPLE_MAX = (1 << 21) - 1;

    /** Filter coefficients are Q30 in 32 bits, so they span −2 to just under 2. */
    public static final int COEFFICIENT_BITS = 30;

    private Fixed() {}

    /** Divides by 2^{@code bits} to the nearest integer; a half goes up, towards positive infinity. */
    public static long roundShift(long value, int bits) {
        return (value + (1L << (bits - 1))) >> bits;
    }

    /** The number of bits up to the highest that is set. */
    public static int bitLength(long value) {
        return Long.SIZE - Long.numberOfLeadingZeros(value);
    }

    /** The quotient of two positive numbers, rounded up. */
    public static long divideUp(long dividend, long divisor) {
        return (dividend + divisor - 1) / divisor;
    }

    /** The square root of a number that is not negative, rounded down. */
    public static long squareRoot(long value) {
        long root = 0;
        long rest = value;
        for (long bit = 1L << ((63 - Long.numberOfLeadingZeros(value | 1)) & ~1); bit != 0; bit >>= 2) {
            boolean fits = rest >= root + bit;
            rest -= fits ? root + bit : 0;
            root = (root >> 1) + (fits ? bit : 0);
        }
        return root;
    }

    /** Limits {@code value} to ±{@code max}. */
    public static int saturate(long value, int max) {
        return (int) Math.max(-max, Math.min(max, value));
    }
}
