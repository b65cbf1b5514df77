package org.ictus.core.hybrid;

import java.util.Arrays;
import java.util.Locale;
import org.ictus.core.fixed.Fixed;
import org.ictus.core.fixed.Wide;

/**
 * What D'Alessandro et al. take of the last 24 values of a feature. The order is part of the format. Time is in steps.
 * Moments are those of a population, and a constant window has a skewness and a kurtosis of 0.
 *
 * <p>Values and results are {@link Wide}. The extremes and the latest value are exact. For the rest, the values are cut
 * towards zero to the unit of the largest, which leaves it 31 bits; sums of them are exact and below 2^41. Deviations
 * from the mean are exact too, and then shifted, rounding down, to at most 2^28, so that sums of their powers stay
 * below 2^61. Nothing saturates.
 */
public enum WindowStatistic {
    MINIMUM,
    MAXIMUM,
    MEDIAN,
    MEAN,
    VARIANCE,
    STANDARD_DEVIATION,
    SKEWNESS,
    KURTOSIS,

    /** Of the least-squares line. */
    SLOPE,

    /** By trapezoids. */
    INTEGRAL,

    /** The mean of the differences between neighbours. */
    DERIVATIVE,
    SUM,
    MEAN_ABSOLUTE_DEVIATION,

    /** Leaves a level out. */
    LATEST;

    public static final int STEPS = 24;

    private static final int DEVIATION_BITS = 28;
    private static final long COUNT = Wide.of(STEPS, 0);

    /** Twice the sum of squared distances from the window's middle. */
    private static final long SLOPE_DIVISOR = Wide.of(STEPS * (STEPS * STEPS - 1L) / 6, 0);

    /** For people, such as "mean absolute deviation". */
    String words() {
        return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }

    /**
     * Of the {@link #STEPS} values from {@code series[from]} on. {@code scratch} has that length, and is overwritten.
     */
    public long of(long[] series, int from, long[] scratch) {
        for (int i = 0; i < STEPS; i++) {
            scratch[i] = series[from + i];
        }
        return switch (this) {
            case LATEST -> scratch[STEPS - 1];
            case MINIMUM -> -largest(scratch, -1);
            case MAXIMUM -> largest(scratch, 1);
            case MEDIAN -> median(scratch);
            default -> ofAligned(scratch, align(scratch, 0, STEPS));
        };
    }

    private long ofAligned(long[] x, int exponent) {
        long sum = 0;
        long tilt = 0;
        for (int i = 0; i < STEPS; i++) {
            sum += x[i];
            tilt += (2L * i - (STEPS - 1)) * x[i];
        }
        return switch (this) {
            case SUM -> Wide.of(sum, exponent);
            case MEAN -> Wide.over(Wide.of(sum, exponent), COUNT);
            case INTEGRAL -> Wide.of(2 * sum - x[0] - x[STEPS - 1], exponent - 1);
            case DERIVATIVE -> Wide.over(Wide.of(x[STEPS - 1] - x[0], exponent), Wide.of(STEPS - 1, 0));
            case SLOPE -> Wide.over(Wide.of(tilt, exponent), SLOPE_DIVISOR);
            default -> ofDeviations(x, exponent + centre(x, sum));
        };
    }

    /** Each of {@code d} is {@link #STEPS} times a deviation, in units of 2^{@code exponent}. */
    private long ofDeviations(long[] d, int exponent) {
        long sizes = 0;
        long squares = 0;
        long higher = 0;
        for (long deviation : d) {
            long square = (deviation * deviation) >> DEVIATION_BITS;
            sizes += Math.abs(deviation);
            squares += deviation * deviation;
            higher += square * (this == SKEWNESS ? deviation : square);
        }
        if (this == MEAN_ABSOLUTE_DEVIATION) {
            return Wide.over(Wide.of(sizes, exponent), Wide.of(STEPS * STEPS, 0));
        }
        if (this == VARIANCE || this == STANDARD_DEVIATION) {
            long variance = Wide.over(Wide.of(squares, 2 * exponent), Wide.of(STEPS * STEPS * STEPS, 0));
            return this == VARIANCE ? variance : Wide.squareRoot(variance);
        }
        long total = Wide.of(squares, 0);
        long second = Wide.over(total, COUNT);
        return this == SKEWNESS
                ? Wide.over(Wide.of(higher, DEVIATION_BITS), Wide.times(total, Wide.squareRoot(second)))
                : Wide.over(Wide.of(higher, 2 * DEVIATION_BITS), Wide.times(total, second));
    }

    private static long largest(long[] codes, int sign) {
        long largest = Long.MIN_VALUE;
        for (long code : codes) {
            largest = Math.max(largest, sign * code);
        }
        return largest;
    }

    private static long median(long[] codes) {
        // So few are sorted in place, by insertion.
        Arrays.sort(codes);
        int exponent = align(codes, STEPS / 2 - 1, STEPS / 2 + 1);
        return Wide.of(codes[STEPS / 2 - 1] + codes[STEPS / 2], exponent - 1);
    }

    /** Turns codes into integers with one unit, and returns its exponent. */
    private static int align(long[] codes, int from, int to) {
        long largest = 0;
        for (int i = from; i < to; i++) {
            largest = Math.max(largest, Math.abs(codes[i]));
        }
        int exponent = Wide.exponent(largest);
        for (int i = from; i < to; i++) {
            codes[i] = Wide.scaled(codes[i], exponent);
        }
        return exponent;
    }

    /** Turns values into what {@link #ofDeviations} takes, and returns how far they were shifted down. */
    private static int centre(long[] x, long sum) {
        long anyBits = 0;
        for (int i = 0; i < STEPS; i++) {
            x[i] = STEPS * x[i] - sum;
            anyBits |= Math.abs(x[i]);
        }
        int down = Fixed.bitLength(anyBits) - DEVIATION_BITS;
        for (int i = 0; i < STEPS; i++) {
            x[i] = down >= 0 ? x[i] >> down : x[i] << -down;
        }
        return down;
    }
}
