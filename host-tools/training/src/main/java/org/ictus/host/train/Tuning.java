package org.ictus.host.train;

import java.util.Map;
import org.ictus.core.feature.Feature;
import org.ictus.core.feature.Measure;
import org.ictus.core.feature.Parameter;
import org.ictus.core.signal.Filter;

/**
 * What a user may choose about a method. Each part is ignored by the methods that have no use for it.
 *
 * @param band what whole-signal features are taken of
 * @param settings values for features' parameters, by name
 * @param windowSeconds of the methods of Talathi et al.
 */
public record Tuning(
        Filter band, Map<String, Integer> settings, double windowSeconds, int population, int generations) {
    public static final int DEFAULT_WINDOW_SECONDS = 10;
    public static final int DEFAULT_POPULATION = 1000;
    public static final int DEFAULT_GENERATIONS = 20;

    public Tuning {
        settings = Map.copyOf(settings);
    }

    public Tuning(Filter band, Map<String, Integer> settings) {
        this(band, settings, DEFAULT_WINDOW_SECONDS, DEFAULT_POPULATION, DEFAULT_GENERATIONS);
    }

    /** {@code feature} of the band, with the user's settings or else the usual ones. */
    public Measure measure(Feature feature) {
        return apply(new Measure(feature, band));
    }

    /** {@code measure} with the user's settings in place of its own. */
    Measure apply(Measure measure) {
        Measure tuned = measure;
        for (Parameter parameter : measure.feature().parameters()) {
            tuned = tuned.with(parameter.name(), settings.getOrDefault(parameter.name(), tuned.value(parameter)));
        }
        return tuned;
    }
}
