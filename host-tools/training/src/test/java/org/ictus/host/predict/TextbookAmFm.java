package org.ictus.host.predict;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ictus.core.feature.Feature;
import org.ictus.core.feature.Measure;

/** Wang and Lyu's measures in double precision, straight from the formulas. */
final class TextbookAmFm {
    private TextbookAmFm() {}

    /** The mean envelope, or the mean frequency in Hz, of each epoch. */
    static double[] epochs(double[] signal, Measure measure, int rateHz, int epochSamples) {
        double[] taps = taps(
                measure.settings().get(0) / (double) rateHz,
                measure.settings().get(1) / (double) rateHz,
                measure.settings().get(2));
        double[] x = new double[signal.length];
        for (int n = 0; n < x.length; n++) {
            for (int k = 0; k < taps.length; k++) {
                x[n] += taps[k] * signal[Math.max(0, n - k)];
            }
        }
        double[] y = IntStream.range(0, x.length)
                .mapToDouble(n -> x[n] - x[Math.max(0, n - 1)])
                .toArray();
        double[] estimates = new double[x.length];
        for (int n = 4; n < x.length; n++) {
            double energy = teager(x, n - 2);
            double g = 1 - (teager(y, n - 2) + teager(y, n - 1)) / (4 * energy);
            if (energy > 0 && Math.abs(g) < 1) {
                estimates[n] = measure.feature() == Feature.ENVELOPE
                        ? Math.sqrt(energy / (1 - g * g))
                        : Math.acos(g) * rateHz / (2 * Math.PI);
            }
        }
        double[] means = new double[x.length / epochSamples];
        for (int n = 20; n < means.length * epochSamples; n++) {
            double[] latest = Arrays.copyOfRange(estimates, n - 20, n + 1);
            Arrays.sort(latest);
            means[n / epochSamples] += latest[10] / epochSamples;
        }
        return means;
    }

    private static double teager(double[] x, int n) {
        return x[n] * x[n] - x[n - 1] * x[n + 1];
    }

    private static double[] taps(double low, double highOrZero, int order) {
        double high = highOrZero == 0 ? 0.5 : highOrZero;
        double centre = low == 0 ? 0 : highOrZero == 0 ? high : (low + high) / 2;
        double[] taps = new double[order + 1];
        double gain = 0;
        for (int k = 0; k <= order; k++) {
            double t = 2 * Math.PI * (k - order / 2.0);
            double ideal = t == 0 ? high - low : (Math.sin(high * t) - Math.sin(low * t)) / t;
            taps[k] = ideal * (0.54 - 0.46 * Math.cos(2 * Math.PI * k / order));
            gain += taps[k] * Math.cos(centre * t);
        }
        double scale = 1 / gain;
        return Arrays.stream(taps).map(tap -> tap * scale).toArray();
    }
}
