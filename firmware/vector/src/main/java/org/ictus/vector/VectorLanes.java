package org.ictus.vector;

import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.I2L;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static org.ictus.core.fixed.Fixed.SAMPLE_FRACTION_BITS;

import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;
import org.ictus.core.signal.Lanes;

/**
 * A channel to a 64-bit lane. The loops that multiply are left to a subclass. No vector is passed to or returned by a
 * method here or there: where the compiler does not inline such a call, it makes an object of every vector, which costs
 * more than the vectors save.
 */
abstract class VectorLanes implements Lanes {
    static final VectorSpecies<Long> LONGS = LongVector.SPECIES_PREFERRED;
    static final VectorSpecies<Integer> INTS =
            VectorSpecies.of(int.class, VectorShape.forBitSize(Math.max(64, LONGS.vectorBitSize() / 2)));
    static final int WIDTH = LONGS.length();

    /** Two lanes gain nothing, and ARM's NEON cannot multiply them. */
    static Lanes forThisProcessor() {
        return WIDTH >= 8 ? new LongLanes() : WIDTH == 4 ? new DoubleLanes() : Lanes.NONE;
    }

    @Override
    public int covered(int channels) {
        return LONGS.loopBound(channels);
    }

    @Override
    public void observe(int[] counts, int from, int to, int inputs, int railCount, Extremes extremes) {
        for (int input = 0; input < covered(inputs); input += WIDTH) {
            IntVector lowest = IntVector.fromArray(INTS, extremes.lowest(), input);
            IntVector highest = IntVector.fromArray(INTS, extremes.highest(), input);

            for (int i = from + input; i < to; i += inputs) {
                IntVector count = IntVector.fromArray(INTS, counts, i);
                lowest = lowest.min(count);
                highest = highest.max(count);
            }
            lowest.intoArray(extremes.lowest(), input);
            highest.intoArray(extremes.highest(), input);
            if (highest.compare(GT, railCount - 1).or(lowest.lt(1 - railCount)).anyTrue()) {
                countAtRail(counts, from + input, to, inputs, railCount, extremes.atRail(), input);
            }
        }
    }

    private static void countAtRail(int[] counts, int from, int to, int inputs, int railCount, int[] totals, int at) {
        IntVector total = IntVector.fromArray(INTS, totals, at);
        for (int i = from; i < to; i += inputs) {
            IntVector size =
                    IntVector.fromArray(INTS, counts, i).max(-railCount).abs().min(railCount);
            total = total.add(size.sub(railCount - 1).max(0));
        }
        total.intoArray(totals, at);
    }

    @Override
    public void toSamples(int[] counts, int from, int length, int maxCount, int[] samples, int at) {
        for (int i = 0; i < covered(length); i += WIDTH) {
            IntVector.fromArray(INTS, counts, from + i)
                    .min(maxCount)
                    .max(-maxCount - 1)
                    .lanewise(LSHL, SAMPLE_FRACTION_BITS)
                    .intoArray(samples, at + i);
        }
    }

    @Override
    public void sum(Term term, int[] samples, int from, int to, int channels, long[] sums) {
        switch (term) {
            case LINE_LENGTH -> lineLength(samples, from, to, channels, sums);
            case ENERGY -> energy(samples, from, to, channels, sums);
            case TEAGER -> teager(samples, from, to, channels, sums);
            case AREA -> area(samples, from, to, channels, sums);
        }
    }

    /** The 64 terms of a call are below 2^22 each, so 32 bits hold their sum. */
    private void lineLength(int[] samples, int from, int to, int channels, long[] sums) {
        for (int channel = 0; channel < covered(channels); channel += WIDTH) {
            IntVector sum = IntVector.zero(INTS);
            IntVector x1 = IntVector.fromArray(INTS, samples, from + channel - channels);
            for (int i = from + channel; i < to; i += channels) {
                IntVector x = IntVector.fromArray(INTS, samples, i);
                sum = sum.add(x.sub(x1).abs());
                x1 = x;
            }
            LongVector.fromArray(LONGS, sums, channel)
                    .add(sum.convertShape(I2L, LONGS, 0))
                    .intoArray(sums, channel);
        }
    }

    private void area(int[] samples, int from, int to, int channels, long[] sums) {
        for (int channel = 0; channel < covered(channels); channel += WIDTH) {
            IntVector sum = IntVector.zero(INTS);
            for (int i = from + channel; i < to; i += channels) {
                sum = sum.add(IntVector.fromArray(INTS, samples, i).abs());
            }
            LongVector.fromArray(LONGS, sums, channel)
                    .add(sum.convertShape(I2L, LONGS, 0))
                    .intoArray(sums, channel);
        }
    }

    abstract void energy(int[] samples, int from, int to, int channels, long[] sums);

    abstract void teager(int[] samples, int from, int to, int channels, long[] sums);
}
