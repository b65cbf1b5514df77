package org.ictus.vector;

import static jdk.incubator.vector.VectorOperators.I2D;
import static jdk.incubator.vector.VectorOperators.L2I;
import static org.ictus.core.fixed.Fixed.COEFFICIENT_BITS;
import static org.ictus.core.fixed.Fixed.SAMPLE_MAX;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorSpecies;
import org.ictus.core.signal.Biquad;

/**
 * Takes its products in doubles, since AVX2 cannot multiply longs. They are of whole numbers, and small enough for a
 * double to hold exactly, so nothing is approximate.
 */
final class DoubleLanes extends VectorLanes {
    static final VectorSpecies<Double> DOUBLES = LONGS.withLanes(double.class);

    /**
     * Within 2^51 of this, doubles lie 1 apart. Adding it thus rounds a number to the nearest whole one and leaves that
     * in the low bits. Java 17 has no quick conversion between doubles and longs.
     */
    static final double ROUNDER = 0x1.8p52;

    static final long ROUNDER_BITS = Double.doubleToRawLongBits(ROUNDER);
    static final double ONE = 1 << COEFFICIENT_BITS;

    /** In the order of {@link LongLanes#convolve}. */
    @Override
    public void convolve(int[] taps, int[] history, int oldest, int channels, int[] out, int at) {
        int middle = taps.length / 2;
        for (int channel = 0; channel < covered(channels); channel += 2 * WIDTH) {
            int next = Math.min(WIDTH, covered(channels) - WIDTH - channel);
            int centre = oldest + middle * channels + channel;
            DoubleVector tap = DoubleVector.broadcast(DOUBLES, (double) taps[middle]);
            DoubleVector first =
                    tap.mul(IntVector.fromArray(INTS, history, centre).convertShape(I2D, DOUBLES, 0));
            DoubleVector second =
                    tap.mul(IntVector.fromArray(INTS, history, centre + next).convertShape(I2D, DOUBLES, 0));
            for (int i = middle + 1, away = channels; i < taps.length; i++, away += channels) {
                tap = DoubleVector.broadcast(DOUBLES, (double) taps[i]);
                IntVector pairs = IntVector.fromArray(INTS, history, centre - away)
                        .add(IntVector.fromArray(INTS, history, centre + away));
                first = first.add(tap.mul(pairs.convertShape(I2D, DOUBLES, 0)));
                pairs = IntVector.fromArray(INTS, history, centre + next - away)
                        .add(IntVector.fromArray(INTS, history, centre + next + away));
                second = second.add(tap.mul(pairs.convertShape(I2D, DOUBLES, 0)));
            }
            // Half a unit more sends a tie upwards. A sum that is too large to take it saturates anyway.
            IntVector y = (IntVector) first.add(0.5)
                    .mul(1 / ONE)
                    .add(ROUNDER)
                    .reinterpretAsLongs()
                    .convertShape(L2I, INTS, 0);
            y.min(SAMPLE_MAX).max(-SAMPLE_MAX).intoArray(out, at + channel);
            y = (IntVector) second.add(0.5)
                    .mul(1 / ONE)
                    .add(ROUNDER)
                    .reinterpretAsLongs()
                    .convertShape(L2I, INTS, 0);
            y.min(SAMPLE_MAX).max(-SAMPLE_MAX).intoArray(out, at + channel + next);
        }
    }

    @Override
    public void filter(Biquad section, Past past, int[] samples, int from, int to, int channels) {
        DoubleBiquad.filter(section, past, samples, from, to, channels, covered(channels));
    }

    /** The 64 terms of a call are below 2^43 each, here and in Teager's, so a double holds their sum. */
    @Override
    void energy(int[] samples, int from, int to, int channels, long[] sums) {
        for (int channel = 0; channel < covered(channels); channel += WIDTH) {
            DoubleVector sum = DoubleVector.broadcast(DOUBLES, ROUNDER);
            for (int i = from + channel; i < to; i += channels) {
                DoubleVector x =
                        (DoubleVector) IntVector.fromArray(INTS, samples, i).convertShape(I2D, DOUBLES, 0);
                sum = sum.add(x.mul(x));
            }
            sum.reinterpretAsLongs()
                    .sub(ROUNDER_BITS)
                    .add(LongVector.fromArray(LONGS, sums, channel))
                    .intoArray(sums, channel);
        }
    }

    @Override
    void teager(int[] samples, int from, int to, int channels, long[] sums) {
        for (int channel = 0; channel < covered(channels); channel += WIDTH) {
            int first = from + channel;
            DoubleVector sum = DoubleVector.broadcast(DOUBLES, ROUNDER);
            DoubleVector x1 = (DoubleVector)
                    IntVector.fromArray(INTS, samples, first - channels).convertShape(I2D, DOUBLES, 0);
            DoubleVector x2 = (DoubleVector)
                    IntVector.fromArray(INTS, samples, first - 2 * channels).convertShape(I2D, DOUBLES, 0);
            for (int i = first; i < to; i += channels) {
                DoubleVector x =
                        (DoubleVector) IntVector.fromArray(INTS, samples, i).convertShape(I2D, DOUBLES, 0);
                sum = sum.add(x1.mul(x1).sub(x.mul(x2)));
                x2 = x1;
                x1 = x;
            }
            sum.reinterpretAsLongs()
                    .sub(ROUNDER_BITS)
                    .add(LongVector.fromArray(LONGS, sums, channel))
                    .intoArray(sums, channel);
        }
    }
}
