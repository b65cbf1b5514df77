package org.ictus.host.train;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.ictus.core.detect.Statistic;
import org.ictus.core.feature.Feature;
import org.ictus.core.feature.Measure;

/**
 * A detector that counts waves needs an amplitude, and a clinician would set it by eye. Here the waves are counted at a
 * fixed ladder of amplitudes, which owes nothing to the recordings, so that each fold can pick a rung by itself.
 *
 * <p>As a fitter it does without seizures: for each channel and shape of wave, the lowest rung that the background
 * seldom reaches.
 */
record AmplitudeLadder() implements Recipe {
    private static final String AMPLITUDE = "amplitude-uv";
    private static final String HYSTERESIS = "hysteresis-uv";
    private static final double LOWEST_MICROVOLTS = 20;
    private static final double RUNG_RATIO = 1.6;
    private static final int RUNGS = 12;
    private static final int HYSTERESIS_DIVISOR = 4;

    /** The shortest and longest half waves of rhythms of 2–8, 6–20 and 14–50 Hz. */
    private static final int[][] HALF_WAVE_MILLIS = {{60, 250}, {25, 80}, {10, 35}};

    /** The share of windows that may hold a wave. */
    private static final double SELDOM = 0.1;

    static boolean suits(Feature feature) {
        return feature.parameters().stream()
                .anyMatch(parameter -> parameter.name().equals(AMPLITUDE));
    }

    /** Lowest rung first. A setting that the user gave is the same on all of them. */
    static List<Measure> measures(Feature feature, Tuning tuning) {
        Measure usual = new Measure(feature, tuning.band());
        List<Measure> shapes = feature != Feature.HALF_WAVE
                ? List.of(usual)
                : Arrays.stream(HALF_WAVE_MILLIS)
                        .map(millis -> usual.with("shortest-ms", millis[0]).with("longest-ms", millis[1]))
                        .toList();
        // One end of a duration given by the user would clash with the other end of some shape.
        boolean ownDuration = tuning.settings().containsKey("shortest-ms")
                || tuning.settings().containsKey("longest-ms");
        Set<Measure> measures = new LinkedHashSet<>();
        for (Measure shape : ownDuration ? List.of(usual) : shapes) {
            for (int rung = 0; rung < RUNGS; rung++) {
                int ladderMicrovolts = (int) Math.round(LOWEST_MICROVOLTS * StrictMath.pow(RUNG_RATIO, rung));
                int microvolts = tuning.settings().getOrDefault(AMPLITUDE, ladderMicrovolts);
                measures.add(tuning.apply(shape.with(AMPLITUDE, microvolts)
                        .with(HYSTERESIS, Math.max(1, microvolts / HYSTERESIS_DIVISOR))));
            }
        }
        return List.copyOf(measures);
    }

    @Override
    public Model fit(Examples examples, long seed) {
        record Ladder(int channel, Measure shape) {}
        Map<Ladder, Integer> chosen = new LinkedHashMap<>();
        for (int column : examples.unaveragedColumns()) {
            Statistic statistic = examples.statistic(column);
            Measure shape = examples.units()
                    .measure(statistic.measure())
                    .with(AMPLITUDE, 1)
                    .with(HYSTERESIS, 1);
            chosen.merge(
                    new Ladder(statistic.channel(), shape),
                    column,
                    (lower, higher) -> seldomReached(examples, lower) ? lower : higher);
        }
        return new Model(
                chosen.values().stream()
                        .map(column -> ThresholdFitter.rule(examples, column, 1))
                        .toList(),
                1);
    }

    private static boolean seldomReached(Examples examples, int column) {
        long reached =
                examples.background().stream().filter(row -> row[column] > 0).count();
        return examples.statistic(column).baselineLevel() == 0
                && reached <= SELDOM * examples.background().size();
    }
}
