package org.ictus.host.bench;

import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/** Sums over a channel in which NaN stands for a lost frame. */
final class SampleStatistics {
    private SampleStatistics() {}

    static DoubleStream present(double[] values) {
        return DoubleStream.of(values).filter(value -> !Double.isNaN(value));
    }

    static double mean(double[] values) {
        return present(values).average().orElse(0);
    }

    /** The mean square about the mean. */
    static double variance(double[] values) {
        double mean = mean(values);
        return present(values)
                .map(value -> (value - mean) * (value - mean))
                .average()
                .orElse(0);
    }

    static double median(double[] values) {
        return new Median().evaluate(present(values).toArray());
    }

    static double decibels(double powerRatio) {
        return 10 * StrictMath.log10(powerRatio);
    }

    /** Where a tone appears once it has been sampled: from 0 to half the rate, in the unit of both. */
    static double alias(double frequency, double rate) {
        return Math.abs(Math.IEEEremainder(frequency, rate));
    }
}
