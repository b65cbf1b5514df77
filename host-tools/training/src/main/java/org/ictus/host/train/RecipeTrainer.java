package org.ictus.host.train;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/**
 * Offers every recipe at every persistence, each with the threshold of least {@link Cost}.
 *
 * @param recipes the default comes first
 * @param withoutSeizures takes their place when there is only background to fit to
 */
record RecipeTrainer(List<Recipe> recipes, Recipe withoutSeizures) implements Trainer {
    /** At four steps a second. The default comes first. None is so short that the edge of a fault could pass it. */
    private static final List<Persistence> PERSISTENCES =
            List.of(new Persistence(6, 8), new Persistence(4, 4), new Persistence(10, 12), new Persistence(18, 20));

    /** With no seizure to show what speed would gain, caution wins. */
    private static final Persistence BASELINE_PERSISTENCE = new Persistence(10, 12);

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
                    lesson.calibrate(model, List.of(BASELINE_PERSISTENCE)).get(0);
            return number -> only;
        }
        Map<Recipe, Recipe.Model> models = new HashMap<>();
        // On few channels, different recipes often give the same model.
        Map<Recipe.Model, List<Candidate>> calibrated = new HashMap<>();
        return number -> {
            Recipe.Model model = models.computeIfAbsent(
                    recipes.get(number / PERSISTENCES.size()), recipe -> recipe.fit(lesson.examples(), seed));
            return calibrated
                    .computeIfAbsent(model, fresh -> lesson.calibrate(fresh, PERSISTENCES))
                    .get(number % PERSISTENCES.size());
        };
    }
}
