package org.ictus.core.feature;

import org.ictus.core.fixed.Fixed;

/**
 * The discrete Fourier transform of a real signal, in passes that can be cut anywhere. Pairs of samples are taken as
 * complex points, transformed in Stockham's order with radices 2 to 5, and untangled when a bin is read.
 *
 * <p>Twiddles are Q30, and each output of each pass is rounded half up. The caller keeps the length times the sum of
 * squared samples within 2^58. No point then passes 2^29, no sum 2^62, and nothing saturates.
 */
final class RealFourier {
    private static final int[] RADICES = {4, 2, 3, 5};

    private final int length;
    private final int points;
    private final int[] radices;

    /** How long the transforms are that each pass joins. */
    private final int[] spans;

    /** These three hold real and imaginary parts in turn. Passes go back and forth between the last two. */
    private final int[] twiddles;

    private final int[] even;
    private final int[] odd;

    /** {@code length} is one that {@link #lengthFor} gave. */
    RealFourier(MeterContext context, int length) {
        this.length = length;
        this.points = length / 2;
        this.radices = context.ints(passes(length));
        this.spans = context.ints(radices.length);
        int span = 1;
        for (int pass = 0; pass < radices.length; pass++) {
            spans[pass] = span;
            radices[pass] = radix(points / span);
            span *= radices[pass];
        }
        this.twiddles = context.ints(2L * length);
        for (int n = 0; n < length; n++) {
            twiddles[2 * n] = PhaseTables.cosine(n, length);
            twiddles[2 * n + 1] = -PhaseTables.sine(n, length);
        }
        this.even = context.ints(length);
        this.odd = context.ints(length);
    }

    /** The least even length from {@code samples} up that has no prime factor above 5. */
    static int lengthFor(int samples) {
        int length = samples + samples % 2;
        while (passes(length) < 0) {
            length += 2;
        }
        return length;
    }

    /** Or −1 if the radices do not divide it. */
    static int passes(int length) {
        int passes = 0;
        for (int rest = length / 2; rest > 1; rest /= radix(rest), passes++) {
            if (radix(rest) == 1) {
                return -1;
            }
        }
        return passes;
    }

    int length() {
        return length;
    }

    int passes() {
        return radices.length;
    }

    void set(int index, int sample) {
        even[index] = sample;
    }

    /** Works out the points from {@code from} up to {@code to} of a pass, which has half as many as the length. */
    void transform(int pass, int from, int to) {
        int[] in = pass % 2 == 0 ? even : odd;
        int[] out = pass % 2 == 0 ? odd : even;
        int span = spans[pass];
        int joined = span * radices[pass];
        int apart = 2 * (points / radices[pass]);
        int turn = 2 * (length / joined);
        int bin = from % joined;
        int within = from % span;
        int first = from / joined * span;
        for (int point = from; point < to; point++) {
            join(in, 2 * (first + within), apart, bin * turn, out, 2 * point);
            within = within + 1 == span ? 0 : within + 1;
            if (++bin == joined) {
                bin = 0;
                first += span;
            }
        }
    }

    /** |X|² of a bin from 0 to half the length, after the last pass. */
    long power(int bin) {
        int[] z = radices.length % 2 == 0 ? even : odd;
        int at = bin == points ? 0 : 2 * bin;
        int mirror = bin == 0 ? 0 : length - 2 * bin;
        long oddReal = (long) z[at + 1] + z[mirror + 1];
        long oddImaginary = (long) z[mirror] - z[at];
        long real = ((long) z[at] + z[mirror]) * PhaseTables.ONE
                + oddReal * twiddles[2 * bin]
                - oddImaginary * twiddles[2 * bin + 1];
        long imaginary = ((long) z[at + 1] - z[mirror + 1]) * PhaseTables.ONE
                + oddReal * twiddles[2 * bin + 1]
                + oddImaginary * twiddles[2 * bin];
        real = Fixed.roundShift(real, PhaseTables.BITS + 1);
        imaginary = Fixed.roundShift(imaginary, PhaseTables.BITS + 1);
        return real * real + imaginary * imaginary;
    }

    /** Sums the points of {@code in} that lie {@code apart}, each turned {@code turn} further than the last. */
    private void join(int[] in, int first, int apart, int turn, int[] out, int outAt) {
        long real = in[first] * PhaseTables.ONE;
        long imaginary = in[first + 1] * PhaseTables.ONE;
        int angle = 0;
        for (int at = first + apart; at < length; at += apart) {
            angle += turn;
            angle -= angle >= twiddles.length ? twiddles.length : 0;
            real += (long) in[at] * twiddles[angle] - (long) in[at + 1] * twiddles[angle + 1];
            imaginary += (long) in[at] * twiddles[angle + 1] + (long) in[at + 1] * twiddles[angle];
        }
        out[outAt] = (int) Fixed.roundShift(real, PhaseTables.BITS);
        out[outAt + 1] = (int) Fixed.roundShift(imaginary, PhaseTables.BITS);
    }

    private static int radix(int rest) {
        for (int radix : RADICES) {
            if (rest % radix == 0) {
                return radix;
            }
        }
        return 1;
    }
}
