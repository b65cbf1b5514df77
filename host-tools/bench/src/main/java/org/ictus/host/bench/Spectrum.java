package org.ictus.host.bench;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;
import org.ictus.host.report.Axis;
import org.ictus.host.report.XyPlot;

/** A one-sided power spectrum by Welch's method: Hann windows of one to two seconds that overlap by half or more. */
final class Spectrum {
    /** Taking out each window's mean empties the bins below this one. */
    static final int FIRST_BIN = 2;

    private static final double HANN_BANDWIDTH_BINS = 1.5;

    private final double binHz;
    private final double[] power;

    Spectrum(double[] microvolts, int rateHz) {
        int length = Integer.highestOneBit(2 * rateHz - 1);
        binHz = (double) rateHz / length;
        power = new double[length / 2];
        double[] window = new double[length];
        Arrays.setAll(window, i -> 0.5 - 0.5 * StrictMath.cos(2 * Math.PI * i / length));
        int spare = microvolts.length - length;
        int hops = (2 * spare + length - 1) / length;
        // Only the frames that arrived count towards the window's energy, so that gaps do not lower the spectrum.
        double windowEnergy = 0;
        for (int hop = 0; hop <= hops; hop++) {
            int start = (int) ((long) spare * hop / Math.max(1, hops));
            double[] segment = Arrays.copyOfRange(microvolts, start, start + length);
            double mean = SampleStatistics.mean(segment);
            for (int i = 0; i < length; i++) {
                windowEnergy += Double.isNaN(segment[i]) ? 0 : window[i] * window[i];
                segment[i] = (segment[i] - mean) * window[i];
            }
            double[] squares = squaredMagnitudes(segment, length);
            Arrays.setAll(power, bin -> power[bin] + squares[bin]);
        }
        double scale = 2 / (windowEnergy * length);
        Arrays.setAll(power, bin -> power[bin] * scale);
    }

    /** The lower half of the transform of {@code values}, with zeros for NaN and up to {@code length}, a power of 2. */
    static double[] squaredMagnitudes(double[] values, int length) {
        double[][] parts = new double[2][length];
        for (int i = 0; i < values.length; i++) {
            parts[0][i] = Double.isNaN(values[i]) ? 0 : values[i];
        }
        FastFourierTransformer.transformInPlace(parts, DftNormalization.STANDARD, TransformType.FORWARD);
        double[] squares = new double[length / 2];
        Arrays.setAll(squares, bin -> parts[0][bin] * parts[0][bin] + parts[1][bin] * parts[1][bin]);
        return squares;
    }

    int bins() {
        return power.length;
    }

    double hz(int bin) {
        return bin * binHz;
    }

    int binOf(double hz) {
        return (int) Math.min(power.length - 1, Math.round(hz / binHz));
    }

    /** In µV². The bins add up to the variance. */
    double power(int bin) {
        return power[bin];
    }

    double nanovoltsPerRootHz(double binPower) {
        return 1000 * Math.sqrt(binPower / binHz);
    }

    /** The power of a tone that would make this bin as high as it is. */
    double tonePower(int bin) {
        return power[bin] * HANN_BANDWIDTH_BINS;
    }

    /** A plot of one value for each bin over a logarithmic frequency axis; {@code axis} makes y to hold the values. */
    XyPlot plot(IntToDoubleFunction valueAt, Function<double[], Axis> axis) {
        double[] values =
                IntStream.range(FIRST_BIN, bins()).mapToDouble(valueAt).toArray();
        Axis frequency = Axis.logarithmic("Frequency, Hz", hz(FIRST_BIN), hz(bins() - 1));
        return new XyPlot(frequency, axis.apply(values)).line(i -> hz(FIRST_BIN + i), values);
    }
}
