package org.ictus.host.train;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The measures of one window in double precision, straight from the papers' formulas and with none of the shortcuts.
 */
final class Textbook {
    private Textbook() {}

    /** In samples. A minimum of information is one that the next {@code confirmingLags} do not undercut. */
    static int embeddingDelay(double[] x, int longestLag, int confirmingLags) {
        double lowest = StatUtils.min(x);
        double span = StatUtils.max(x) - lowest;
        double mean = StatUtils.mean(x);
        int[] bins = Arrays.stream(x)
                .mapToInt(v -> (int) Math.min(15, 16 * (v - lowest) / span))
                .toArray();
        int zero = IntStream.range(1, longestLag)
                .filter(lag -> covariance(x, mean, lag) <= 0)
                .findFirst()
                .orElse(longestLag);
        double[] curve = IntStream.rangeClosed(0, zero)
                .mapToDouble(lag -> information(bins, lag))
                .toArray();
        return IntStream.range(1, zero)
                .filter(lag -> curve[lag] < StatUtils.min(curve, lag + 1, Math.min(confirmingLags, zero - lag)))
                .findFirst()
                .orElse(zero);
    }

    /** Σ|W| over the samples from {@code from} up to {@code to}, taken at every {@code stride}th. */
    static double waveletSize(double[] x, int from, int to, double scaleSamples, int stride) {
        int half = (int) (6 * scaleSamples);
        double[] wavelet = IntStream.rangeClosed(-half, half)
                .mapToDouble(k -> Math.pow(k / scaleSamples, 2))
                .map(squared -> (1 - squared) * Math.exp(-squared / 2) / Math.sqrt(2 * Math.PI * scaleSamples))
                .toArray();
        double sum = 0;
        for (int centre = from; centre < to; centre += stride) {
            double transform = 0;
            for (int k = 0; k < wavelet.length; k++) {
                transform += wavelet[k] * x[centre - half + k];
            }
            sum += Math.abs(transform) * Math.min(stride, to - centre);
        }
        return sum;
    }

    static double rescaledRange(double[] x) {
        double mean = StatUtils.mean(x);
        double[] walk = Arrays.stream(x).map(v -> v - mean).toArray();
        Arrays.parallelPrefix(walk, Double::sum);
        return (StatUtils.max(walk) - StatUtils.min(walk)) / Math.sqrt(StatUtils.populationVariance(x));
    }

    /** The mean overlap of the groups of {@code x} that have two more after them. */
    static double autocorrelation(double[] x, int group) {
        return IntStream.range(0, x.length / group - 2)
                .mapToDouble(i -> Math.min(
                                StatUtils.max(x, i * group, group), StatUtils.max(x, (i + 1) * group, 2 * group))
                        - Math.max(StatUtils.min(x, i * group, group), StatUtils.min(x, (i + 1) * group, 2 * group)))
                .average()
                .orElseThrow();
    }

    /** {@code x} starts with the sample before the window. */
    static double varianceEnergy(double[] x) {
        double[] differences =
                IntStream.range(1, x.length).mapToDouble(n -> x[n] - x[n - 1]).toArray();
        int segment = differences.length / 5;
        return IntStream.range(0, 5)
                .mapToDouble(i -> StatUtils.populationVariance(differences, i * segment, segment))
                .average()
                .orElseThrow();
    }

    /** Finds all the turning points first, and says at which sample each half wave that qualifies becomes known. */
    static IntStream halfWaves(double[] x, double amplitude, double hysteresis, int shortest, int longest) {
        IntStream.Builder known = IntStream.builder();
        int start = 0;
        for (int sign = 1, n = 0; n < x.length; sign = -sign) {
            int turn = n;
            for (; n < x.length && sign * (x[turn] - x[n]) < hysteresis; n++) {
                turn = sign * x[n] > sign * x[turn] ? n : turn;
            }
            if (Math.abs(x[turn] - x[start]) >= amplitude && turn - start >= shortest && turn - start <= longest) {
                known.add(n);
            }
            start = turn;
        }
        return known.build();
    }

    /** The samples at which a spike keeps the beat. */
    static IntStream trainSpikes(double[] x, double amplitude, int rise, int shortest, int longest) {
        IntPredicate steep = n -> n >= 0 && Math.abs(x[n] - x[Math.max(0, n - rise)]) >= amplitude;
        int[] spikes = IntStream.range(0, x.length)
                .filter(n ->
                        steep.test(n) && IntStream.range(n - shortest / 3, n).noneMatch(steep))
                .toArray();
        return IntStream.range(2, spikes.length)
                .filter(i -> spikes[i] - spikes[i - 1] >= shortest && spikes[i] - spikes[i - 1] <= longest)
                .filter(i ->
                        Math.abs((double) (spikes[i] - spikes[i - 1]) / (spikes[i - 1] - spikes[i - 2]) - 1) <= 0.25)
                .map(i -> spikes[i]);
    }

    private static double covariance(double[] x, double mean, int lag) {
        double sum = 0;
        for (int t = lag; t < x.length; t++) {
            sum += (x[t] - mean) * (x[t - lag] - mean);
        }
        return sum;
    }

    private static double information(int[] bins, int lag) {
        int pairs = bins.length - lag;
        int[] joint = new int[256];
        for (int t = 0; t < pairs; t++) {
            joint[16 * bins[t] + bins[t + lag]]++;
        }
        double[] first = new double[16];
        double[] second = new double[16];
        for (int cell = 0; cell < joint.length; cell++) {
            first[cell / 16] += (double) joint[cell] / pairs;
            second[cell % 16] += (double) joint[cell] / pairs;
        }
        double sum = 0;
        for (int cell = 0; cell < joint.length; cell++) {
            double share = (double) joint[cell] / pairs;
            sum += share == 0 ? 0 : share * Math.log(share / (first[cell / 16] * second[cell % 16]));
        }
        return sum;
    }
}
