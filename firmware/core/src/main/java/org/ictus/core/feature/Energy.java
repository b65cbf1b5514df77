package org.ictus.core.feature;

/** x[n]², in Q8 squared counts and below 2^42. */
final class Energy implements SumKernel {
    @Override
    public long sum(int[] x, int from, int to, int stride) {
        long sum = 0;
        for (int i = from; i < to; i += stride) {
            sum += (long) x[i] * x[i];
        }
        return sum;
    }
}
