package org.ictus.core.signal;

/**
 * The busiest loops of the signal path, for a processor that can run neighbouring channels side by side. Each method
 * does the first {@link #covered} channels, to the bit as the stage's own code would, and that code does the rest.
 *
 * <p>Arrays hold frame after frame. {@code from} is the index at which the first frame starts, and {@code to} that at
 * which the last has ended.
 */
public interface Lanes {
    /** Covers no channel. The firmware always runs with this. */
    Lanes NONE = new Lanes() {};

    /** Keeps a convolution within 53 bits.  */
    long MAX_TAP_SUM = 1L << 32;

    /** A feature's term that needs nothing but the last three samples. */
    enum Term {
        LINE_LENGTH,
        ENERGY,
        TEAGER,
        AREA
    }

    /** For each input, its lowest and highest count in this step, and how many of its counts were at a rail. */
    record Extremes(int[] lowest, int[] highest, int[] atRail) {}

    /** For each channel, what one section of a {@link BiquadCascade} remembers. */
    record Past(long[] x1, long[] x2, long[] y1, long[] y2, long[] remainder1, long[] remainder2) {
        private static final int ARRAYS = 6;
        private static final int HEADER_BYTES = 32;

        Past(int channels) {
            this(
                    new long[channels],
                    new long[channels],
                    new long[channels],
                    new long[channels],
                    new long[channels],
                    new long[channels]);
        }

        static long memoryBytes(int channels) {
            return ARRAYS * ((long) Long.BYTES * channels + HEADER_BYTES);
        }
    }

    /** How many of {@code channels} fill whole vectors. */
    default int covered(int channels) {
        return 0;
    }

    /** As {@link QualityMonitor}. */
    default void observe(int[] counts, int from, int to, int inputs, int railCount, Extremes extremes) {}

    /** As a {@link Montage} that changes no order, for which the {@code length} counts are like one wide frame. */
    default void toSamples(int[] counts, int from, int length, int maxCount, int[] samples, int at) {}

    /**
     * As {@link Decimator}, for an odd number of symmetric taps whose sizes sum to at most {@link #MAX_TAP_SUM}: one
     * frame from those that start at {@code oldest}.
     */
    default void convolve(int[] taps, int[] history, int oldest, int channels, int[] out, int at) {}

    /** As {@link BiquadCascade}, in place. */
    default void filter(Biquad section, Past past, int[] samples, int from, int to, int channels) {}

    /** Adds each channel's terms to its place in {@code sums}. Two frames lie before {@code from}. */
    default void sum(Term term, int[] samples, int from, int to, int channels, long[] sums) {}
}
