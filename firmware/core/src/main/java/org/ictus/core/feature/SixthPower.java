package org.ictus.core.feature;

import org.ictus.core.fixed.Wide;

/**
 * The sum of x[n]^6, in Q24. A term is below 2^126 and is summed exactly in three limbs of 42 bits, each of which stays
 * below 2^61. The value is that sum as a {@link Wide}, cut to 31 bits; nothing saturates.
 */
final class SixthPower implements Meter {
    private static final int LIMB_BITS = 42;
    private static final long LIMB_MASK = (1L << LIMB_BITS) - 1;

    private final StepTotals limbs;

    SixthPower(MeterContext context) {
        this.limbs = new StepTotals(context, 3);
    }

    @Override
    public void add(int[] x, int from, int to, int stride) {
        for (int i = from; i < to; i += stride) {
            long cube = (long) x[i] * x[i] * x[i];
            long low = cube * cube;
            long high = Math.multiplyHigh(cube, cube);
            limbs.add(0, low & LIMB_MASK);
            limbs.add(1, (low >>> LIMB_BITS | high << (Long.SIZE - LIMB_BITS)) & LIMB_MASK);
            limbs.add(2, high >>> (2 * LIMB_BITS - Long.SIZE));
        }
    }

    @Override
    public long endStep() {
        limbs.endStep();
        long middle = limbs.window(1) + (limbs.window(0) >> LIMB_BITS);
        long top = limbs.window(2) + (middle >> LIMB_BITS);
        return top != 0 ? join(top, middle, LIMB_BITS) : join(middle, limbs.window(0), 0);
    }

    @Override
    public void restart() {
        limbs.clear();
    }

    /** {@code upper} followed by as much of the limb below it as fits; that limb's unit is 2^{@code exponent}. */
    private static long join(long upper, long lower, int exponent) {
        int taken = Math.min(LIMB_BITS, Long.numberOfLeadingZeros(upper) - 1);
        return Wide.of(upper << taken | (lower & LIMB_MASK) >> (LIMB_BITS - taken), exponent + LIMB_BITS - taken);
    }
}
