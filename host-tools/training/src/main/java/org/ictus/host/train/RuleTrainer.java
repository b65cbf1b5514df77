package org.ictus.host.train;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import org.ictus.core.feature.Feature;
import org.ictus.core.feature.Measure;
import org.ictus.core.feature.WindowSpec;

/**
 * Offers every fitter at every persistence, each with the threshold of least {@link DetectionCost}.
 *
 * @param measures what the fitters may use, for a tuning and a rate in Hz
 * @param fitters the default comes first
 * @param withoutSeizures takes their place when there is only background to fit to
 */
record RuleTrainer(BiFunction<Tuning, Integer, List<Measure>> measures, List<Recipe> fitters, Recipe withoutSeizures)
        implements Trainer {
    /** At four steps a second. The default comes first. None is so short that the edge of a fault could pass it. */
    private static final List<Persistence> PERSISTENCES =
            List.of(new Persistence(6, 8), new Persistence(4, 4), new Persistence(10, 12), new Persistence(18, 20));

    /** With no seizure to show what speed would gain, caution wins. */
    private static final Persistence BASELINE_PERSISTENCE = new Persistence(10, 12);

    private static final List<Recipe> THRESHOLDS = List.of(
            new ThresholdFitter(0.5, 1),
            new ThresholdFitter(1, 1),
            new ThresholdFitter(0, 1),
            new ThresholdFitter(1, 2));

    static Trainer thresholdOn(Feature feature) {
        return AmplitudeLadder.suits(feature)
                ? new RuleTrainer(
                        (tuning, rateHz) -> AmplitudeLadder.measures(feature, tuning),
                        THRESHOLDS,
                        new AmplitudeLadder())
                : new RuleTrainer(
                        (tuning, rateHz) -> List.of(tuning.measure(feature)), THRESHOLDS, BaselineFitter.RISE);
    }

    static Trainer onBandPowers() {
        List<Recipe> fitters = List.of(THRESHOLDS.get(0), THRESHOLDS.get(1), new LinearFitter(16));
        return new RuleTrainer(Method::bandPowers, fitters, BaselineFitter.RISE);
    }

    @Override
    public WindowSpec windows(Tuning tuning, int rateHz) {
        return Method.oneSecond(measures.apply(tuning, rateHz), rateHz);
    }

    @Override
    public int candidates() {
        return fitters.size() * PERSISTENCES.size();
    }

    @Override
    public IntFunction<CandidateDetector> fit(Lesson data) {
        long seed = data.training().seed();
        if (data.examples().onsets().isEmpty()) {
            Recipe.Model model = withoutSeizures.fit(data.examples(), seed);
            CandidateDetector only = ThresholdCalibration.of(model, List.of(BASELINE_PERSISTENCE), data)
                    .get(0);
            return number -> only;
        }
        Map<Recipe, Recipe.Model> models = new HashMap<>();
        // On few channels, different fitters often give the same model.
        Map<Recipe.Model, List<CandidateDetector>> calibrated = new HashMap<>();
        return number -> {
            Recipe.Model model = models.computeIfAbsent(
                    fitters.get(number / PERSISTENCES.size()), fitter -> fitter.fit(data.examples(), seed));
            return calibrated
                    .computeIfAbsent(model, fresh -> ThresholdCalibration.of(fresh, PERSISTENCES, data))
                    .get(number % PERSISTENCES.size());
        };
    }
}
