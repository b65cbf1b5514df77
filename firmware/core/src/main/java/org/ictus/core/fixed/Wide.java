package org.ictus.core.fixed;

/**
 * A number of wide range in a {@code long}: 31 bits and the shift that places them. A sixth power spans 145 octaves,
 * and the variance of its variance four times as many, so no one Q format could hold them.
 *
 * <p>The size is m × 2^e with 2^30 ≤ m < 2^31, and is stored as (e + 2048) × 2^31 + m. The code of a negative number is
 * the negative of that, and the code of 0 is 0, so codes sort as their numbers do. Callers keep e within ±2000. Every
 * result is cut towards zero to 31 bits, and nothing saturates but {@link #scaled}.
 */
public final class Wide {
    /** What {@link #scaled} saturates at. */
    public static final long MAX_SCALED = 1L << 40;

    private static final int MANTISSA_BITS = 31;
    private static final int EXPONENT_BIAS = 2048;

    private Wide() {}

    /** The code of {@code value} × 2^{@code exponent}, for any value but the most negative. */
    public static long of(long value, int exponent) {
        if (value == 0) {
            return 0;
        }
        long size = Math.abs(value);
        int excess = Fixed.bitLength(size) - MANTISSA_BITS;
        long mantissa = excess >= 0 ? size >> excess : size << -excess;
        return Long.signum(value) * ((long) (exponent + excess + EXPONENT_BIAS) << MANTISSA_BITS | mantissa);
    }

    /** With the number's sign. */
    public static long mantissa(long code) {
        long size = Math.abs(code) & Integer.MAX_VALUE;
        return code < 0 ? -size : size;
    }

    public static int exponent(long code) {
        return (int) (Math.abs(code) >> MANTISSA_BITS) - EXPONENT_BIAS;
    }

    /** The number in units of 2^{@code exponent}, cut towards zero and held to ±{@link #MAX_SCALED}. */
    public static long scaled(long code, int exponent) {
        long size = Math.abs(code) & Integer.MAX_VALUE;
        int down = exponent - exponent(code);
        long moved = down >= 0
                ? size >> Math.min(down, MANTISSA_BITS)
                : Math.min(MAX_SCALED, size << Math.min(-down, MANTISSA_BITS));
        return code < 0 ? -moved : moved;
    }

    public static long times(long a, long b) {
        return of(mantissa(a) * mantissa(b), exponent(a) + exponent(b));
    }

    /** A quotient by 0 is 0. */
    public static long over(long dividend, long divisor) {
        if (divisor == 0) {
            return 0;
        }
        return of(
                (mantissa(dividend) << MANTISSA_BITS) / mantissa(divisor),
                exponent(dividend) - exponent(divisor) - MANTISSA_BITS);
    }

    /** Of a number that is not negative. */
    public static long squareRoot(long code) {
        int up = MANTISSA_BITS - 1 + (exponent(code) & 1);
        return of(Fixed.squareRoot(mantissa(code) << up), (exponent(code) - up) / 2);
    }
}
