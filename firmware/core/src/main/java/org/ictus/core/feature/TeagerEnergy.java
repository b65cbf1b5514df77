package org.ictus.core.feature;

/** x[n−1]² − x[n] x[n−2], one sample late so that it needs no future. Signed, Q8 squared counts, below 2^43. */
final class TeagerEnergy implements SumKernel {
    @Override
    public long sum(int[] x, int from, int to, int stride) {
        long sum = 0;
        for (int i = from; i < to; i += stride) {
            sum += (long) x[i - stride] * x[i - stride] - (long) x[i] * x[i - 2 * stride];
        }
        return sum;
    }
}
