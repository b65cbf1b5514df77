package org.ictus.core.feature;

import java.util.stream.IntStream;
import org.ictus.core.fixed.Fixed;
import org.ictus.core.fixed.Log2;

/**
 * Shannon's entropy, in Q16 bits, of the window's power spectrum from 0 to half the rate, normalised to sum to 1. A
 * pure rhythm gives 0. A window whose length has a prime factor above 5, or is odd, is padded with a few zeros.
 *
 * <p>The window is first shifted, rounding half up, until its spectrum sums to between 2^53 and 2^58, so precision does
 * not depend on amplitude. Powers are cut to 2^36 in all, their logarithms are Q20, and the sum of products stays below
 * 2^62. Silence, and a window that is not yet half full, give 0.
 */
final class SpectralEntropy extends SpreadMeter {
    private static final int SPECTRUM_BITS = 58;
    private static final int DROPPED_BITS = 22;
    private static final int LOG_BITS = 20;
    private static final int TABLE_BITS = 8;

    /** The passes before the transform's. */
    private static final int ENERGY = 0;

    private static final int LOAD = 1;

    /** {@link Log2} takes a squaring a bit, which is too slow for every bin, so its values are interpolated. */
    private static final int[] LOG_TABLE = IntStream.rangeClosed(1 << TABLE_BITS, 2 << TABLE_BITS)
            .map(n -> (int) Log2.of(n, LOG_BITS) - (TABLE_BITS << LOG_BITS))
            .toArray();

    private final RealFourier fourier;
    private int filled;
    private long energy;
    private int shift;
    private long total;
    private long weighted;
    private long entropy;

    SpectralEntropy(MeterContext context) {
        super(context, 1, RealFourier.passes(RealFourier.lengthFor(context.windowSamples())) + 3);
        this.fourier = new RealFourier(context, RealFourier.lengthFor(context.windowSamples()));
    }

    @Override
    void work(int pass, int[] window, int from, int to) {
        int points = fourier.length() / 2;
        if (pass == ENERGY) {
            energy = from == 0 ? 0 : energy;
            for (int i = from; i < to; i++) {
                energy += (long) window[i] * window[i];
            }
        } else if (pass == LOAD) {
            for (int i = share(from, fourier.length()), end = share(to, fourier.length()); i < end; i++) {
                long sample = i < filled ? window[i] : 0;
                fourier.set(i, (int) (shift >= 0 ? sample << shift : Fixed.roundShift(sample, -shift)));
            }
        } else if (pass - LOAD <= fourier.passes()) {
            fourier.transform(pass - LOAD - 1, share(from, points), share(to, points));
        } else {
            for (int bin = share(from, points + 1), end = share(to, points + 1); bin < end; bin++) {
                long power = fourier.power(bin) >> DROPPED_BITS;
                total += power;
                weighted += power * log(power);
            }
        }
    }

    @Override
    boolean endPass(int pass, int length) {
        if (pass == ENERGY) {
            filled = length;
            // One bit is left for what rounding a loud window may add.
            shift = Math.floorDiv(
                    SPECTRUM_BITS - 1 - Fixed.bitLength(energy) - Fixed.bitLength(fourier.length() - 1L), 2);
            total = 0;
            weighted = 0;
            entropy = 0;
            return energy == 0 || 2 * length < fourier.length();
        }
        if (pass - LOAD <= fourier.passes()) {
            return false;
        }
        entropy = Fixed.roundShift(
                Math.max(0, log(total) - weighted / Math.max(1, total)), LOG_BITS - Quantity.BITS_FRACTION_BITS);
        return true;
    }

    @Override
    long value() {
        return entropy;
    }

    /** A pass is dealt out as one item a sample; this is how far that is among {@code all} of its own. */
    private int share(int items, int all) {
        return (int) ((long) items * all / filled);
    }

    /** Within 2^−17; 0 counts as 1. */
    private static long log(long value) {
        int whole = Fixed.bitLength(value | 1) - 1;
        long fraction = value << (Long.SIZE - 1 - whole) << 1;
        int entry = (int) (fraction >>> (Long.SIZE - TABLE_BITS));
        long between = fraction << TABLE_BITS >>> (Long.SIZE - LOG_BITS);
        return ((long) whole << LOG_BITS)
                + LOG_TABLE[entry]
                + (((LOG_TABLE[entry + 1] - LOG_TABLE[entry]) * between) >> LOG_BITS);
    }
}
