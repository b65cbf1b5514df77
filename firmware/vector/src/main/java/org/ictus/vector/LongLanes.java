package org.ictus.vector;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.I2L;
import static jdk.incubator.vector.VectorOperators.L2I;
import static org.ictus.core.fixed.Fixed.COEFFICIENT_BITS;
import static org.ictus.core.fixed.Fixed.SAMPLE_MAX;

import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import org.ictus.core.signal.Biquad;

/** Takes its products in longs, which AVX-512 can multiply. */
final class LongLanes extends VectorLanes {
    private static final long HALF = 1L << (COEFFICIENT_BITS - 1);

    /** Samples that share a tap are added first, and two vectors share each pass, if need be the same one twice. */
    @Override
    public void convolve(int[] taps, int[] history, int oldest, int channels, int[] out, int at) {
        int middle = taps.length / 2;
        for (int channel = 0; channel < covered(channels); channel += 2 * WIDTH) {
            int next = Math.min(WIDTH, covered(channels) - WIDTH - channel);
            int centre = oldest + middle * channels + channel;
            LongVector tap = LongVector.broadcast(LONGS, taps[middle]);
            LongVector first =
                    tap.mul(IntVector.fromArray(INTS, history, centre).convertShape(I2L, LONGS, 0));
            LongVector second =
                    tap.mul(IntVector.fromArray(INTS, history, centre + next).convertShape(I2L, LONGS, 0));
            for (int i = middle + 1, away = channels; i < taps.length; i++, away += channels) {
                tap = LongVector.broadcast(LONGS, taps[i]);
                IntVector pairs = IntVector.fromArray(INTS, history, centre - away)
                        .add(IntVector.fromArray(INTS, history, centre + away));
                first = first.add(tap.mul(pairs.convertShape(I2L, LONGS, 0)));
                pairs = IntVector.fromArray(INTS, history, centre + next - away)
                        .add(IntVector.fromArray(INTS, history, centre + next + away));
                second = second.add(tap.mul(pairs.convertShape(I2L, LONGS, 0)));
            }
            IntVector y =
                    (IntVector) first.add(HALF).lanewise(ASHR, COEFFICIENT_BITS).convertShape(L2I, INTS, 0);
            y.min(SAMPLE_MAX).max(-SAMPLE_MAX).intoArray(out, at + channel);
            y = (IntVector) second.add(HALF).lanewise(ASHR, COEFFICIENT_BITS).convertShape(L2I, INTS, 0);
            y.min(SAMPLE_MAX).max(-SAMPLE_MAX).intoArray(out, at + channel + next);
        }
    }

    @Override
    public void filter(Biquad section, Past past, int[] samples, int from, int to, int channels) {
        LongVector b0 = LongVector.broadcast(LONGS, section.b0());
        LongVector b1 = LongVector.broadcast(LONGS, section.b1());
        LongVector b2 = LongVector.broadcast(LONGS, section.b2());
        LongVector a1 = LongVector.broadcast(LONGS, section.a1());
        LongVector a2 = LongVector.broadcast(LONGS, section.a2());
        for (int channel = 0; channel < covered(channels); channel += WIDTH) {
            LongVector x1 = LongVector.fromArray(LONGS, past.x1(), channel);
            LongVector x2 = LongVector.fromArray(LONGS, past.x2(), channel);
            LongVector y1 = LongVector.fromArray(LONGS, past.y1(), channel);
            LongVector y2 = LongVector.fromArray(LONGS, past.y2(), channel);
            LongVector remainder1 = LongVector.fromArray(LONGS, past.remainder1(), channel);
            LongVector remainder2 = LongVector.fromArray(LONGS, past.remainder2(), channel);
            for (int i = from + channel; i < to; i += channels) {
                LongVector x =
                        (LongVector) IntVector.fromArray(INTS, samples, i).convertShape(I2L, LONGS, 0);
                LongVector carried = remainder2.mul(a2).add(remainder1.mul(a1)).lanewise(ASHR, COEFFICIENT_BITS);
                LongVector sumAndHalf = x.mul(b0)
                        .add(x1.mul(b1))
                        .add(x2.mul(b2))
                        .add(HALF)
                        .sub(y2.mul(a2))
                        .sub(y1.mul(a1))
                        .sub(carried);
                x2 = x1;
                x1 = x;
                y2 = y1;
                y1 = sumAndHalf.lanewise(ASHR, COEFFICIENT_BITS);
                remainder2 = remainder1;
                remainder1 = sumAndHalf.and(2 * HALF - 1).sub(HALF);
                IntVector y = (IntVector) y1.convertShape(L2I, INTS, 0);
                // A branch, so that the next frame need not wait for what almost never happens.
                if (y.abs().compare(GT, SAMPLE_MAX).anyTrue()) {
                    remainder1 = remainder1.blend(0, y1.abs().compare(GT, SAMPLE_MAX));
                    y1 = y1.min(SAMPLE_MAX).max(-SAMPLE_MAX);
                }
                y.min(SAMPLE_MAX).max(-SAMPLE_MAX).intoArray(samples, i);
            }
            x1.intoArray(past.x1(), channel);
            x2.intoArray(past.x2(), channel);
            y1.intoArray(past.y1(), channel);
            y2.intoArray(past.y2(), channel);
            remainder1.intoArray(past.remainder1(), channel);
            remainder2.intoArray(past.remainder2(), channel);
        }
    }

    @Override
    void energy(int[] samples, int from, int to, int channels, long[] sums) {
        for (int channel = 0; channel < covered(channels); channel += WIDTH) {
            LongVector sum = LongVector.fromArray(LONGS, sums, channel);
            for (int i = from + channel; i < to; i += channels) {
                LongVector x =
                        (LongVector) IntVector.fromArray(INTS, samples, i).convertShape(I2L, LONGS, 0);
                sum = sum.add(x.mul(x));
            }
            sum.intoArray(sums, channel);
        }
    }

    @Override
    void teager(int[] samples, int from, int to, int channels, long[] sums) {
        for (int channel = 0; channel < covered(channels); channel += WIDTH) {
            int first = from + channel;
            LongVector sum = LongVector.fromArray(LONGS, sums, channel);
            LongVector x1 = (LongVector)
                    IntVector.fromArray(INTS, samples, first - channels).convertShape(I2L, LONGS, 0);
            LongVector x2 = (LongVector)
                    IntVector.fromArray(INTS, samples, first - 2 * channels).convertShape(I2L, LONGS, 0);
            for (int i = first; i < to; i += channels) {
                LongVector x =
                        (LongVector) IntVector.fromArray(INTS, samples, i).convertShape(I2L, LONGS, 0);
                sum = sum.add(x1.mul(x1).sub(x.mul(x2)));
                x2 = x1;
                x1 = x;
            }
            sum.intoArray(sums, channel);
        }
    }
}
