package org.ictus.host.hybrid;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.ictus.core.hybrid.Derived;
import org.ictus.core.hybrid.WindowStatistic;

/**
 * The search's fitness, (μ₁ − μ₂)² / (σ₁² + σ₂²). An epoch in which the channel was mostly bad is left out, and lowers
 * the fitness by its share. A feature that never moves has none. For one thread.
 */
final class FisherRatio implements ToDoubleFunction<Derived> {
    private final List<Epoch> epochs;
    private final int preictal;
    private final boolean pairwise;

    /** Fourteen candidates share each of these. */
    private final Map<Derived, List<long[]>> secondLevels = new HashMap<>();

    /**
     * @param pairwise averages the ratio of every preictal epoch to every baseline one, as the paper does. That rewards
     *     a feature for standing still within epochs, whichever way they differ; otherwise each class is pooled
     */
    FisherRatio(Epochs training, boolean pairwise) {
        this.pairwise = pairwise;
        this.epochs = training.all();
        this.preictal = training.preictal().size();
    }

    @Override
    public double applyAsDouble(Derived feature) {
        List<long[]> second = secondLevels.computeIfAbsent(
                new Derived(
                        feature.family(),
                        feature.measure(),
                        feature.channel(),
                        feature.second(),
                        WindowStatistic.LATEST),
                shared ->
                        epochs.stream().map(epoch -> epoch.secondLevel(shared)).toList());
        List<SampleMoments> before = moments(feature, second, 0, preictal);
        List<SampleMoments> between = moments(feature, second, preictal, epochs.size());
        double sum = 0;
        if (pairwise) {
            for (SampleMoments one : before) {
                for (SampleMoments other : between) {
                    sum += ratio(one, other);
                }
            }
        } else {
            sum = ratio(SampleMoments.pooled(before), SampleMoments.pooled(between)) * before.size() * between.size();
        }
        return sum / Math.max(1, preictal * (epochs.size() - preictal));
    }

    private List<SampleMoments> moments(Derived feature, List<long[]> second, int from, int to) {
        List<SampleMoments> moments = new ArrayList<>();
        for (int i = from; i < to; i++) {
            long[] third = Epoch.slide(feature.third(), second.get(i));
            double[] known = epochs.get(i).knownValues(third, feature.channel()).toArray();
            if (2 * known.length >= third.length) {
                moments.add(SampleMoments.of(known));
            }
        }
        return moments;
    }

    private static double ratio(SampleMoments one, SampleMoments other) {
        double apart = one.mean() - other.mean();
        double ratio = apart * apart / (one.variance() + other.variance());
        return Double.isFinite(ratio) ? ratio : 0;
    }
}
