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
 * Offers every recipe at every persistence, each with the threshold of least {@link Cost}.
 *
 * @param measures what the recipes may use, for a tuning and a rate in Hz
 * @param recipes the default comes first
 * @param withoutSeizures takes their place when there is only background to fit to
 */
record RecipeTrainer(BiFunction<Tuning, Integer, List<Measure>> measures, List<Recipe> recipes, Recipe withoutSeizures)
        implements Trainer {
    /** At four steps a second. The default comes first. None is so short that the edge of a fault could pass it. */
    private static final List<Persistence> PERSISTENCES =
            List.of(new Persistence(6, 8), new Persistence(4, 4), new Persistence(10, 12), new Persistence(18, 20));

    /** With no seizure to show what speed would gain, caution wins. */
    private static final Persistence BASELINE_PERSISTENCE = new Persistence(10, 12);

    private static final List<Recipe> THRESHOLDS = List.of(
            new ThresholdRecipe(0.5, 1),
            new ThresholdRecipe(1, 1),
            new ThresholdRecipe(0, 1),
            new ThresholdRecipe(1, 2));

    static Trainer thresholdOn(Feature feature) {
        return AmplitudeLadder.suits(feature)
                ? new RecipeTrainer(
                        (tuning, rateHz) -> AmplitudeLadder.measures(feature, tuning),
                        THRESHOLDS,
                        new AmplitudeLadder())
                : new RecipeTrainer(
                        (tuning, rateHz) -> List.of(tuning.measure(feature)), THRESHOLDS, BaselineRecipe.RISE);
    }

    static Trainer onBandPowers() {
        List<Recipe> recipes = List.of(THRESHOLDS.get(0), THRESHOLDS.get(1), new LinearRecipe(16));
        return new RecipeTrainer(Method::bandPowers, recipes, BaselineRecipe.RISE);
    }

    @Override
    public WindowSpec windows(Tuning tuning, int rateHz) {
        return Method.oneSecond(measures.apply(tuning, rateHz), rateHz);
    }

    @Override
    public int candidates() {
        return recipes.size() * PERSISTENCES.size();
    }

    @Override
    public IntFunction<Candidate> fit(Lesson lesson) {
        long seed = lesson.training().seed();
        if (lesson.examples().onsets().isEmpty()) {
            Recipe.Model model = withoutSeizures.fit(lesson.examples(), seed);
            Candidate only =
                    Calibration.of(model, List.of(BASELINE_PERSISTENCE), lesson).get(0);
            return number -> only;
        }
        Map<Recipe, Recipe.Model> models = new HashMap<>();
        // On few channels, different recipes often give the same model.
        Map<Recipe.Model, List<Candidate>> calibrated = new HashMap<>();
        return number -> {
            Recipe.Model model = models.computeIfAbsent(
                    recipes.get(number / PERSISTENCES.size()), recipe -> recipe.fit(lesson.examples(), seed));
            return calibrated
                    .computeIfAbsent(model, fresh -> Calibration.of(fresh, PERSISTENCES, lesson))
                    .get(number % PERSISTENCES.size());
        };
    }
}
