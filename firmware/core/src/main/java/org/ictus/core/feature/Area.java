package org.ictus.core.feature;

/** |x[n]|, in Q4 counts and below 2^21. On a band it is that band's amplitude. */
final class Area implements SumKernel {
    @Override
    public long sum(int[] x, int from, int to, int stride) {
        long sum = 0;
        for (int i = from; i < to; i += stride) {
            sum += Math.abs(x[i]);
        }
        return sum;
    }
}
