package org.ictus.vector;

import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.I2D;
import static jdk.incubator.vector.VectorOperators.L2I;
import static org.ictus.core.fixed.Fixed.SAMPLE_MAX;
import static org.ictus.vector.DoubleLanes.DOUBLES;
import static org.ictus.vector.DoubleLanes.ONE;
import static org.ictus.vector.DoubleLanes.ROUNDER;
import static org.ictus.vector.DoubleLanes.ROUNDER_BITS;
import static org.ictus.vector.VectorLanes.INTS;
import static org.ictus.vector.VectorLanes.LONGS;
import static org.ictus.vector.VectorLanes.WIDTH;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import org.ictus.core.signal.Biquad;
import org.ictus.core.signal.Lanes.Past;

/**
 * The core's biquad in doubles, to the bit. Its sums need up to 61 bits, so each coefficient is cut into its low 15
 * bits and the rest, and a sum over either part needs at most 47. The parts are joined last, which can round only a sum
 * that saturates.
 */
final class DoubleBiquad {
    private static final int LOW_UNIT = 1 << 15;

    private DoubleBiquad() {}

    /**
     * Frame by frame, since a channel's next frame must wait for its last and its neighbours need not. Meanwhile the
     * past's arrays hold the bits of doubles, and the two of a pair take turns to be overwritten.
     */
    static void filter(Biquad section, Past past, int[] samples, int from, int to, int channels, int covered) {
        toDoubles(past.x1(), past.x2(), covered);
        toDoubles(past.y1(), past.y2(), covered);
        toDoubles(past.remainder1(), past.remainder2(), covered);
        Past turned = new Past(past.x2(), past.x1(), past.y2(), past.y1(), past.remainder2(), past.remainder1());
        boolean swapped = false;
        for (int at = from; at < to; at += channels, swapped = !swapped) {
            // In one method, Java 17 would sometimes stop inlining before the end, and be slower than with no vectors.
            carry(section, swapped ? turned : past, covered);
            step(section, swapped ? turned : past, samples, at, covered);
        }
        toLongs(past.x1(), past.x2(), swapped, covered);
        toLongs(past.y1(), past.y2(), swapped, covered);
        toLongs(past.remainder1(), past.remainder2(), swapped, covered);
    }

    /** Puts what the remainders feed back in the place of the older one. */
    private static void carry(Biquad section, Past past, int covered) {
        double a1High = high(section.a1());
        double a1Low = low(section.a1());
        double a2High = high(section.a2());
        double a2Low = low(section.a2());
        long[] r1s = past.remainder1();
        long[] r2s = past.remainder2();
        for (int channel = 0; channel < covered; channel += WIDTH) {
            DoubleVector r1 = LongVector.fromArray(LONGS, r1s, channel).reinterpretAsDoubles();
            DoubleVector r2 = LongVector.fromArray(LONGS, r2s, channel).reinterpretAsDoubles();
            // Rounding to the nearest, from just under half a unit lower, is rounding down.
            DoubleVector low = r1.mul(a1Low)
                    .add(r2.mul(a2Low))
                    .sub((LOW_UNIT - 1) / 2.0)
                    .add(ROUNDER * LOW_UNIT)
                    .sub(ROUNDER * LOW_UNIT);
            DoubleVector both =
                    r1.mul(a1High).add(r2.mul(a2High)).sub((ONE - LOW_UNIT) / 2).add(low);
            both.mul(1 / ONE).add(ROUNDER).sub(ROUNDER).reinterpretAsLongs().intoArray(r2s, channel);
        }
    }

    private static void step(Biquad section, Past past, int[] samples, int at, int covered) {
        double b0High = high(section.b0());
        double b0Low = low(section.b0());
        double b1High = high(section.b1());
        double b1Low = low(section.b1());
        double b2High = high(section.b2());
        double b2Low = low(section.b2());
        double a1High = high(section.a1());
        double a1Low = low(section.a1());
        double a2High = high(section.a2());
        double a2Low = low(section.a2());
        long[] x1s = past.x1();
        long[] x2s = past.x2();
        long[] y1s = past.y1();
        long[] y2s = past.y2();
        long[] r2s = past.remainder2();
        for (int channel = 0; channel < covered; channel += WIDTH) {
            DoubleVector x = (DoubleVector)
                    IntVector.fromArray(INTS, samples, at + channel).convertShape(I2D, DOUBLES, 0);
            DoubleVector x1 = LongVector.fromArray(LONGS, x1s, channel).reinterpretAsDoubles();
            DoubleVector x2 = LongVector.fromArray(LONGS, x2s, channel).reinterpretAsDoubles();
            DoubleVector y1 = LongVector.fromArray(LONGS, y1s, channel).reinterpretAsDoubles();
            DoubleVector y2 = LongVector.fromArray(LONGS, y2s, channel).reinterpretAsDoubles();
            DoubleVector carried = LongVector.fromArray(LONGS, r2s, channel).reinterpretAsDoubles();
            DoubleVector high = x.mul(b0High)
                    .add(x1.mul(b1High))
                    .add(x2.mul(b2High))
                    .sub(y1.mul(a1High).add(y2.mul(a2High)));
            DoubleVector low = x.mul(b0Low)
                    .add(x1.mul(b1Low))
                    .add(x2.mul(b2Low))
                    .sub(y1.mul(a1Low).add(y2.mul(a2Low)));
            DoubleVector sum = high.add(low.sub(carried));
            DoubleVector rounded = sum.add(0.5).mul(1 / ONE).add(ROUNDER);
            DoubleVector y = rounded.sub(ROUNDER);
            DoubleVector remainder = sum.sub(y.mul(ONE));
            IntVector out = (IntVector) rounded.reinterpretAsLongs().convertShape(L2I, INTS, 0);
            x.reinterpretAsLongs().intoArray(x2s, channel);
            y.reinterpretAsLongs().intoArray(y2s, channel);
            remainder.reinterpretAsLongs().intoArray(r2s, channel);
            out.intoArray(samples, at + channel);
            if (out.abs().compare(GT, SAMPLE_MAX).anyTrue()) {
                saturate(samples, at, y2s, r2s, channel);
            }
        }
    }

    private static void saturate(int[] samples, int at, long[] outputs, long[] remainders, int first) {
        for (int channel = first; channel < first + WIDTH; channel++) {
            if (Math.abs(samples[at + channel]) > SAMPLE_MAX) {
                samples[at + channel] = Integer.signum(samples[at + channel]) * SAMPLE_MAX;
                outputs[channel] = Double.doubleToRawLongBits(samples[at + channel]);
                remainders[channel] = 0;
            }
        }
    }

    private static void toDoubles(long[] last, long[] older, int covered) {
        for (int channel = 0; channel < covered; channel += WIDTH) {
            LongVector.fromArray(LONGS, last, channel)
                    .add(ROUNDER_BITS)
                    .reinterpretAsDoubles()
                    .sub(ROUNDER)
                    .reinterpretAsLongs()
                    .intoArray(last, channel);
            LongVector.fromArray(LONGS, older, channel)
                    .add(ROUNDER_BITS)
                    .reinterpretAsDoubles()
                    .sub(ROUNDER)
                    .reinterpretAsLongs()
                    .intoArray(older, channel);
        }
    }

    private static void toLongs(long[] last, long[] older, boolean swapped, int covered) {
        long[] fromLast = swapped ? older : last;
        long[] fromOlder = swapped ? last : older;
        for (int channel = 0; channel < covered; channel += WIDTH) {
            DoubleVector first = LongVector.fromArray(LONGS, fromLast, channel).reinterpretAsDoubles();
            DoubleVector second =
                    LongVector.fromArray(LONGS, fromOlder, channel).reinterpretAsDoubles();
            first.add(ROUNDER).reinterpretAsLongs().sub(ROUNDER_BITS).intoArray(last, channel);
            second.add(ROUNDER).reinterpretAsLongs().sub(ROUNDER_BITS).intoArray(older, channel);
        }
    }

    private static double high(int coefficient) {
        return coefficient & -LOW_UNIT;
    }

    private static double low(int coefficient) {
        return coefficient & (LOW_UNIT - 1);
    }
}
