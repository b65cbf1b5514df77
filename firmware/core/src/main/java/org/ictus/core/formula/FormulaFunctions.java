package org.ictus.core.formula;

import org.ictus.core.fixed.Fixed;
import org.ictus.core.fixed.Log2;

/**
 * The functions of a formula, each applied in place to the first {@code count} values of {@code a}. Values are Q12 and
 * saturate at ±(2^43 − 1), which holds the square of a 16-bit count. Every function is total: x/0 is 1, logarithms and
 * roots take the size of their argument, and the logarithm of 0 is 0.
 *
 * <p>Products and quotients are rounded towards zero. The other functions interpolate in tables of 256 intervals, and
 * are right to one last place, plus 4 parts in a million for a root.
 */
final class FormulaFunctions {
    /** A turn is 2^64, so that angles wrap by themselves. */
    static final long QUARTER_TURN = 1L << 62;

    /** The logarithm of 2 in each base, in Q24. */
    static final long BASE_TWO = 1L << 24;

    static final long BASE_TEN = 5_050_445;
    static final long BASE_E = 11_629_080;

    private static final int BITS = Formula.FRACTION_BITS;
    private static final long MAX = (1L << 43) - 1;

    /** The angle of one last place of a radian: 2^52 / 2π. */
    private static final long ANGLE_PER_PLACE = 716_770_142_402_832L;

    private static final int TABLE_BITS = 24;
    private static final int INDEX_BITS = 8;
    private static final int INTERVALS = 1 << INDEX_BITS;
    private static final int BETWEEN_BITS = 16;

    /** The cosine and sine of one interval of a turn, in Q30. */
    private static final long STEP_COSINE = 1_073_418_433;

    private static final long STEP_SINE = 26_350_943;

    /** Over a turn. */
    private static final int[] SINES = new int[INTERVALS + 1];

    /** These three from 1 to 2. */
    private static final int[] LOGARITHMS = new int[INTERVALS + 1];

    private static final int[] ROOTS = new int[INTERVALS + 1];
    private static final int[] ROOTS_OF_TWICE = new int[INTERVALS + 1];

    static {
        long cosine = 1L << 30;
        long sine = 0;
        for (int i = 0; i <= INTERVALS; i++) {
            SINES[i] = (int) Fixed.roundShift(sine, 30 - TABLE_BITS);
            long turned = Fixed.roundShift(cosine * STEP_COSINE - sine * STEP_SINE, 30);
            sine = Fixed.roundShift(sine * STEP_COSINE + cosine * STEP_SINE, 30);
            cosine = turned;
            long mantissa = (long) INTERVALS + i;
            LOGARITHMS[i] = (int) (Log2.of(mantissa, TABLE_BITS) - ((long) INDEX_BITS << TABLE_BITS));
            ROOTS[i] = (int) Fixed.squareRoot(mantissa << (2 * TABLE_BITS - INDEX_BITS));
            ROOTS_OF_TWICE[i] = (int) Fixed.squareRoot(mantissa << (2 * TABLE_BITS - INDEX_BITS + 1));
        }
    }

    private FormulaFunctions() {}

    static void add(long[] a, long[] b, int sign, int count) {
        for (int i = 0; i < count; i++) {
            a[i] = saturate(a[i] + sign * b[i]);
        }
    }

    static void multiply(long[] a, long[] b, int count) {
        for (int i = 0; i < count; i++) {
            long low = a[i] * b[i];
            long high = Math.multiplyHigh(a[i], b[i]);
            a[i] = high == low >> 63 ? saturate(low / (1L << BITS)) : high < 0 ? -MAX : MAX;
        }
    }

    static void divide(long[] a, long[] b, int count) {
        for (int i = 0; i < count; i++) {
            a[i] = b[i] == 0 ? 1L << BITS : saturate((a[i] << BITS) / b[i]);
        }
    }

    static void sine(long[] a, long addedAngle, int count) {
        for (int i = 0; i < count; i++) {
            a[i] = Fixed.roundShift(interpolate(SINES, a[i] * ANGLE_PER_PLACE + addedAngle), TABLE_BITS - BITS);
        }
    }

    static void logarithm(long[] a, long base, int count) {
        for (int i = 0; i < count; i++) {
            long size = a[i] == 0 ? 1L << BITS : Math.abs(a[i]);
            int zeros = Long.numberOfLeadingZeros(size);
            long log = ((63L - zeros - BITS) << TABLE_BITS) + interpolate(LOGARITHMS, size << (zeros + 1));
            a[i] = Fixed.roundShift(log * base, 2 * TABLE_BITS - BITS);
        }
    }

    static void root(long[] a, int count) {
        for (int i = 0; i < count; i++) {
            long scaled = Math.abs(a[i]) << BITS;
            int zeros = Long.numberOfLeadingZeros(scaled);
            long mantissa = interpolate((zeros & 1) == 1 ? ROOTS : ROOTS_OF_TWICE, scaled << (zeros + 1));
            a[i] = scaled == 0 ? 0 : Fixed.roundShift(mantissa << ((63 - zeros) >> 1), TABLE_BITS);
        }
    }

    static void size(long[] a, int count) {
        for (int i = 0; i < count; i++) {
            a[i] = Math.abs(a[i]);
        }
    }

    /** The Q24 value at {@code position}, which is unsigned and spans the table. */
    private static long interpolate(int[] table, long position) {
        int index = (int) (position >>> (Long.SIZE - INDEX_BITS));
        long between = (position << INDEX_BITS) >>> (Long.SIZE - BETWEEN_BITS);
        return table[index] + (((table[index + 1] - table[index]) * between) >> BETWEEN_BITS);
    }

    private static long saturate(long value) {
        return Math.max(-MAX, Math.min(MAX, value));
    }
}
