package org.ictus.host.hybrid;

import java.util.List;
import org.apache.commons.math3.stat.StatUtils;

/** The size, mean and population variance of a sample. The last two are not numbers if it is empty. */
record Moments(int count, double mean, double variance) {
    static Moments of(double[] values) {
        double mean = StatUtils.mean(values);
        return new Moments(values.length, mean, StatUtils.populationVariance(values, mean));
    }

    /** Of all the samples together. */
    static Moments pooled(List<Moments> samples) {
        int count = samples.stream().mapToInt(Moments::count).sum();
        double mean = samples.stream().mapToDouble(s -> s.count * s.mean).sum() / count;
        double squares = samples.stream()
                .mapToDouble(s -> s.count * (s.variance + (s.mean - mean) * (s.mean - mean)))
                .sum();
        return new Moments(count, mean, squares / count);
    }
}
