package org.ictus.host.hybrid;

import java.util.List;
import org.apache.commons.math3.stat.StatUtils;

/** The size, mean and population variance of a sample. The last two are not numbers if it is empty. */
record SampleMoments(int count, double mean, double variance) {
    static SampleMoments of(double[] values) {
        double mean = StatUtils.mean(values);
        return new SampleMoments(values.length, mean, StatUtils.populationVariance(values, mean));
    }

    /** Of all the samples together. */
    static SampleMoments pooled(List<SampleMoments> samples) {
        int count = samples.stream().mapToInt(SampleMoments::count).sum();
        double mean = samples.stream().mapToDouble(s -> s.count * s.mean).sum() / count;
        double squares = samples.stream()
                .mapToDouble(s -> s.count * (s.variance + (s.mean - mean) * (s.mean - mean)))
                .sum();
        return new SampleMoments(count, mean, squares / count);
    }
}
