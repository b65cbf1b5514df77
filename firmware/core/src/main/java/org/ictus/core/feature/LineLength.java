package org.ictus.core.feature;

/** |x[n] − x[n−1]|, in Q4 counts and below 2^22. It rises with both amplitude and frequency. */
final class LineLength implements SumKernel {
    @Override
    public long sum(int[] x, int from, int to, int stride) {
        long sum = 0;
        for (int i = from; i < to; i += stride) {
            sum += Math.abs(x[i] - x[i - stride]);
        }
        return sum;
    }
}
