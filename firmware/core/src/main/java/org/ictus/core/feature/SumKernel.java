package org.ictus.core.feature;

/** The arithmetic of a feature that is a sum over samples; {@link SlidingSum} makes a {@link Meter} of it. */
interface SumKernel {
    /** Sums the term, which is below 2^43, for {@code x[from]}, {@code x[from + stride]} and so on below {@code to}. */
    long sum(int[] x, int from, int to, int stride);

    /** For a kernel that remembers more than {@link Meter#HISTORY_FRAMES}. */
    default void restart() {}
}
