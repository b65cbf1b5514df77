package org.ictus.host.hybrid;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.ictus.core.hybrid.Family;
import org.ictus.core.hybrid.NetworkInput;
import org.ictus.core.hybrid.WindowStatistic;
import org.ictus.core.predict.HybridForecaster;

/** The formulas of D'Alessandro et al. in double precision, for windows of 2000 samples that move by 500. */
final class Doubles {
    static final int STEP = 500;
    private static final int WINDOW = 4 * STEP;

    /** The transform is taken of every sixteenth sample, and those are joined. */
    private static final int COMBS = 16;

    private static final double[] COSINES = IntStream.range(0, WINDOW)
            .mapToDouble(n -> Math.cos(2 * Math.PI * n / WINDOW))
            .toArray();

    private Doubles() {}

    /** The value of each window from the {@code first} on. {@code packet} is only for that family. */
    static double[] firstLevel(Family family, int packet, double[] x, int first) {
        double[] shares = packetShares(x, packet);
        return IntStream.range(first, x.length / STEP)
                .map(step -> (step + 1) * STEP - WINDOW)
                .mapToDouble(at -> switch (family) {
                    case CURVE_LENGTH -> sum(n -> Math.abs(x[at + n] - x[at + n - 1]));
                    case ENERGY -> sum(n -> x[at + n] * x[at + n]);
                    case NONLINEAR_ENERGY ->
                        sum(n -> Math.pow(Math.sin(Math.PI * (n + 0.5) / WINDOW), 2)
                                * (x[at + n - 1] * x[at + n - 1] - x[at + n] * x[at + n - 2]));
                    case SPECTRAL_ENTROPY -> 65536 * entropy(x, at - STEP / 8);
                    case SIXTH_POWER -> sum(n -> Math.pow(x[at + n] * x[at + n] * x[at + n], 2));
                    case WAVELET_PACKETS -> sum(n -> shares[(at + n) / 32]);
                })
                .toArray();
    }

    static double[] slide(WindowStatistic statistic, double[] series) {
        return IntStream.rangeClosed(24, series.length)
                .mapToDouble(end -> of(statistic, Arrays.copyOfRange(series, end - 24, end)))
                .toArray();
    }

    /** Whether a network of one input calls {@code value} preictal. */
    static boolean preictal(HybridForecaster forecaster, double value) {
        NetworkInput input = forecaster.inputs().get(0);
        double point = Math.scalb(value * input.gain(), input.gainExponent()) - input.centre();
        return logDensity(forecaster.network().seizure(), point)
                > logDensity(forecaster.network().background(), point);
    }

    private static double logDensity(List<Integer> examples, double point) {
        double[] logs = new double[examples.size()];
        Arrays.setAll(logs, i -> -Math.log(2) * Math.pow((examples.get(i) - point) / 1024, 2));
        double largest = StatUtils.max(logs);
        double sum = 0;
        for (double log : logs) {
            sum += Math.exp(log - largest);
        }
        return largest + Math.log(sum / logs.length);
    }

    private static double of(WindowStatistic statistic, double[] x) {
        double mean = StatUtils.mean(x);
        boolean constant = StatUtils.min(x) == StatUtils.max(x);
        IntToDoubleFunction moment =
                power -> DoubleStream.of(x).map(v -> Math.pow(v - mean, power)).sum() / x.length;
        return switch (statistic) {
            case MINIMUM -> StatUtils.min(x);
            case MAXIMUM -> StatUtils.max(x);
            case MEDIAN -> new Median().evaluate(x);
            case MEAN -> mean;
            case VARIANCE -> StatUtils.populationVariance(x);
            case STANDARD_DEVIATION -> Math.sqrt(StatUtils.populationVariance(x));
            case SKEWNESS -> constant ? 0 : moment.applyAsDouble(3) / Math.pow(moment.applyAsDouble(2), 1.5);
            case KURTOSIS -> constant ? 0 : moment.applyAsDouble(4) / Math.pow(moment.applyAsDouble(2), 2);
            case SLOPE -> {
                SimpleRegression line = new SimpleRegression();
                IntStream.range(0, x.length).forEach(n -> line.addData(n, x[n]));
                yield line.getSlope();
            }
            case INTEGRAL ->
                IntStream.range(1, x.length)
                        .mapToDouble(n -> (x[n - 1] + x[n]) / 2)
                        .sum();
            case DERIVATIVE ->
                IntStream.range(1, x.length).mapToDouble(n -> x[n] - x[n - 1]).sum() / (x.length - 1);
            case SUM -> StatUtils.sum(x);
            case MEAN_ABSOLUTE_DEVIATION ->
                DoubleStream.of(x).map(v -> Math.abs(v - mean)).sum() / x.length;
            case LATEST -> x[x.length - 1];
        };
    }

    private static double entropy(double[] x, int at) {
        int teeth = WINDOW / COMBS;
        double[] real = new double[WINDOW / 2 + 1];
        double[] imaginary = new double[real.length];
        for (int comb = 0; comb < COMBS; comb++) {
            for (int low = 0; low < teeth; low++) {
                double a = 0;
                double b = 0;
                for (int n = 0; n < WINDOW; n += COMBS) {
                    a += x[at + comb + n] * cosine(low * n);
                    b -= x[at + comb + n] * sine(low * n);
                }
                for (int k = low; k < real.length; k += teeth) {
                    real[k] += a * cosine(k * comb) + b * sine(k * comb);
                    imaginary[k] += b * cosine(k * comb) - a * sine(k * comb);
                }
            }
        }
        double[] power = new double[real.length];
        Arrays.setAll(power, k -> real[k] * real[k] + imaginary[k] * imaginary[k]);
        double total = StatUtils.sum(power);
        return -DoubleStream.of(power)
                        .filter(p -> p > 0)
                        .map(p -> p / total * Math.log(p / total))
                        .sum()
                / Math.log(2);
    }

    /** For each 32 samples, a 32nd of the square of the coefficient that ended just before them. */
    private static double[] packetShares(double[] x, int packet) {
        double root = Math.sqrt(3);
        double[] low = DoubleStream.of(1 + root, 3 + root, 3 - root, 1 - root)
                .map(h -> h / Math.sqrt(32))
                .toArray();
        double[] high = {low[3], -low[2], low[1], -low[0]};
        double[] level = x;
        for (int bit = 4; bit >= 0; bit--) {
            double[] taps = (((packet ^ (packet >> 1)) >> bit) & 1) == 0 ? low : high;
            double[] next = new double[level.length / 2];
            for (int n = 0; n < 4 * next.length; n++) {
                next[n / 4] += taps[n % 4] * level[Math.max(0, n / 4 * 2 - 2 + n % 4)];
            }
            level = next;
        }
        return DoubleStream.concat(DoubleStream.of(0), DoubleStream.of(level).map(c -> c * c / 32))
                .toArray();
    }

    private static double cosine(int part) {
        return COSINES[part % WINDOW];
    }

    private static double sine(int part) {
        return cosine(part + 3 * WINDOW / 4);
    }

    private static double sum(IntToDoubleFunction term) {
        return IntStream.range(0, WINDOW).mapToDouble(term).sum();
    }
}
