package org.ictus.host.cohort;

import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import org.ictus.core.image.Provenance;
import org.ictus.host.score.ClosedLoopScore;
import org.jspecify.annotations.Nullable;

/**
 * One row of a cohort's summary.
 *
 * @param alarms in all of a replay's recordings, labelled or not
 * @param score on held-out training data, or on a replay's labelled recordings
 * @param note what the reader of the row should know, or empty
 */
public record Figures(
        String method, @Nullable Integer alarms, @Nullable Score score, String note) {
    /** A closed-loop score. The delay is null when nothing was caught. */
    public record Score(
            int seizures, int caught, @Nullable Double medianDelaySeconds, int falseAlarms, double backgroundSeconds) {
        /** Null with no background. */
        public @Nullable Double falseAlarmsPerHour() {
            return backgroundSeconds > 0 ? falseAlarms * 3600.0 / backgroundSeconds : null;
        }

        /** A receipt keeps only the median delay, so that stands for each catch's own. */
        public ClosedLoopScore toClosedLoop() {
            List<Double> delays =
                    medianDelaySeconds == null ? List.of() : Collections.nCopies(caught, medianDelaySeconds);
            return new ClosedLoopScore(seizures, delays, falseAlarms, backgroundSeconds);
        }

        private static Score of(ClosedLoopScore score) {
            OptionalDouble delay = score.medianDelaySeconds();
            return new Score(
                    score.seizures(),
                    score.caught(),
                    delay.isPresent() ? delay.getAsDouble() : null,
                    score.falseAlarms(),
                    score.backgroundSeconds());
        }
    }

    /** Of a trained image. */
    public static Figures of(Provenance provenance) {
        Provenance.Validation held = provenance.validation();
        Score score = new Score(
                held.seizures(),
                held.caught(),
                held.caught() == 0 ? null : held.medianDelayMillis() / 1e3,
                held.falseAlarms(),
                held.backgroundMillis() / 1e3);
        return new Figures(provenance.method(), null, score, predictorNote(provenance));
    }

    /** Of one method in a comparison. */
    public static Figures of(String method, ClosedLoopScore validated) {
        return new Figures(method, null, Score.of(validated), "");
    }

    public static Figures untrained(String method, String why) {
        return new Figures(method, null, null, "could not be trained: " + why);
    }

    /** {@code scores} has one for each recording whose labels could be read. */
    public static Figures replayed(Provenance provenance, int recordings, int alarms, List<ClosedLoopScore> scores) {
        String unscored = scores.size() == recordings
                ? ""
                : "labels were read for " + scores.size() + " of " + recordings + " recordings. ";
        return new Figures(
                provenance.method(),
                alarms,
                scores.stream().reduce(ClosedLoopScore::plus).map(Score::of).orElse(null),
                (unscored + predictorNote(provenance)).strip());
    }

    static Figures none(String note) {
        return new Figures("", null, null, note);
    }

    private static String predictorNote(Provenance provenance) {
        return provenance
                .prediction()
                .map(predictor -> "these are the detector's figures, not those of " + predictor.method() + ".")
                .orElse("");
    }
}
