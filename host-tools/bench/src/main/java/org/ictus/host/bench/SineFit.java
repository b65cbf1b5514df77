package org.ictus.host.bench;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;

/** The four-parameter fit of IEEE 1241, as a search for the frequency whose three-parameter fit leaves the least. */
final class SineFit {
    // The true peak is within half a bin of the highest one, and the search must stay on its main lobe.
    private static final double SEARCH_BINS = 0.6;
    // An error of this many bins leaves a residual 135 dB below the sine.
    private static final double TOLERANCE_BINS = 1e-7;
    private static final int MAX_EVALUATIONS = 200;

    private SineFit() {}

    /** Fits the strongest tone, whatever its frequency. */
    static ToneFit strongest(double[] values) {
        int length = Integer.highestOneBit(2 * values.length - 1);
        int peak = peakBin(values, length);
        double offsetBins = new BrentOptimizer(1e-12, TOLERANCE_BINS)
                .optimize(
                        new MaxEval(MAX_EVALUATIONS),
                        new UnivariateObjectiveFunction(
                                bins -> new ToneFit(values, (peak + bins) / length).residualPower()),
                        GoalType.MINIMIZE,
                        new SearchInterval(-SEARCH_BINS, SEARCH_BINS, 0))
                .getPoint();
        return new ToneFit(values, (peak + offsetBins) / length);
    }

    private static int peakBin(double[] values, int length) {
        double mean = SampleStatistics.mean(values);
        double[] squares = Spectrum.squaredMagnitudes(
                DoubleStream.of(values).map(value -> value - mean).toArray(), length);
        return IntStream.range(Spectrum.FIRST_BIN, squares.length)
                .reduce(Spectrum.FIRST_BIN, (best, bin) -> squares[bin] > squares[best] ? bin : best);
    }
}
