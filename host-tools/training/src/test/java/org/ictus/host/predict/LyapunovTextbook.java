package org.ictus.host.predict;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.inference.TTest;

/** STLmax and the T-index in double precision, step by step as they are published, at the paper's settings. */
final class LyapunovTextbook {
    private static final int DIMENSION = 7;
    private static final int DELAY = 4;
    private static final int EVOLUTION = 12;
    private static final int EXCLUSION = 24;
    private static final double RATE_HZ = 200;

    private final double[] x;
    private final int starts;

    private LyapunovTextbook(double[] x) {
        this.x = x;
        this.starts = x.length - (DIMENSION - 1) * DELAY - EVOLUTION;
    }

    static double bitsPerSecond(double[] window) {
        return new LyapunovTextbook(window).exponent();
    }

    /** The paired t statistic's size over {@code count} values that end before {@code end}. */
    static double index(double[] first, double[] second, int end, int count) {
        return Math.abs(new TTest()
                .pairedT(Arrays.copyOfRange(first, end - count, end), Arrays.copyOfRange(second, end - count, end)));
    }

    private double exponent() {
        double nats = 0;
        int evolutions = 0;
        int j = starts;
        for (int i = 0; i < starts; i += EVOLUTION, j += EVOLUTION) {
            j = j < starts ? replacement(i, j) : nearest(i);
            nats += StrictMath.log(distance(i + EVOLUTION, j + EVOLUTION) / distance(i, j));
            evolutions++;
        }
        return nats / evolutions / (EVOLUTION / RATE_HZ) / StrictMath.log(2);
    }

    private int nearest(int i) {
        return IntStream.range(0, starts)
                .filter(k -> Math.abs(i - k) > EXCLUSION)
                .reduce((best, k) -> distance(i, k) < distance(i, best) ? k : best)
                .orElseThrow();
    }

    private int replacement(int i, int j) {
        double scale = IntStream.rangeClosed(i - EXCLUSION, i + EXCLUSION)
                .filter(k -> k >= 0 && k < starts && Math.abs(i - k) > DELAY)
                .mapToDouble(k -> distance(i, k))
                .max()
                .orElseThrow();
        double old = distance(i, j);
        double[] distances = new double[starts];
        double[] cosines = new double[starts];
        for (int k = 0; k < starts; k++) {
            distances[k] = distance(i, k);
            boolean allowed = Math.abs(i - k) > EXCLUSION && distances[k] >= 0.03 * scale;
            cosines[k] = allowed ? product(i, k, j) / (distances[k] * old) : -1;
        }
        for (double limit = 0.2; limit < 1; limit *= 2) {
            for (int shell = 1; shell <= 5; shell++) {
                int best = -1;
                double bestCosine = StrictMath.cos(limit);
                for (int k = 0; k < starts; k++) {
                    if (cosines[k] > bestCosine && distances[k] <= 0.2 * shell * scale) {
                        best = k;
                        bestCosine = cosines[k];
                    }
                }
                if (best >= 0) {
                    return best;
                }
            }
        }
        return j;
    }

    private double distance(int i, int k) {
        return Math.sqrt(product(i, k, k));
    }

    /** Of the vectors from point {@code i} to two others. */
    private double product(int i, int k, int j) {
        double sum = 0;
        for (int at = 0; at < DIMENSION * DELAY; at += DELAY) {
            sum += (x[k + at] - x[i + at]) * (x[j + at] - x[i + at]);
        }
        return sum;
    }
}
