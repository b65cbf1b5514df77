package org.ictus.host.evolve;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Chooses the delay of an embedding. */
public final class Autocorrelation {
    private Autocorrelation() {}

    /**
     * The first lag, up to {@code longestLag}, at which the excerpts' autocorrelations sum to zero or less. Each is
     * normalised first, so that a loud one has no more say.
     */
    public static int firstZero(List<int[]> excerpts, int longestLag) {
        double[] pooled = new double[longestLag + 1];
        for (int[] excerpt : excerpts) {
            double mean = Arrays.stream(excerpt).average().orElse(0);
            double power = products(excerpt, mean, 0);
            for (int lag = 1; lag <= longestLag && power > 0; lag++) {
                pooled[lag] += products(excerpt, mean, lag) / power;
            }
        }
        return IntStream.range(1, longestLag)
                .filter(lag -> pooled[lag] <= 0)
                .findFirst()
                .orElse(longestLag);
    }

    private static double products(int[] x, double mean, int lag) {
        double sum = 0;
        for (int i = lag; i < x.length; i++) {
            sum += (x[i] - mean) * (x[i - lag] - mean);
        }
        return sum;
    }
}
