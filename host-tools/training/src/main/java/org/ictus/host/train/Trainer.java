package org.ictus.host.train;

import java.util.List;
import java.util.function.IntFunction;

/** Fits a family of detectors, among which validation chooses. It is run afresh in every fold. */
interface Trainer {
    /** How many there are to choose from; the first is the default. */
    int candidates();

    /** Gives each candidate by its number. Work that only one of them needs can wait until it is asked for. */
    IntFunction<Candidate> fit(Lesson lesson);

    /** The length of the mean that is offered of each measure, which shrugs off a lone spike. */
    default double meanSeconds() {
        return 2;
    }

    /** Whether background alone will not do. A fold may still lack seizures, and must get some detector. */
    default boolean needsSeizures() {
        return false;
    }

    /**
     * What may be learnt from.
     *
     * @param traces of all recordings, of which nothing outside {@code stretches} may be looked at
     * @param examples drawn from {@code stretches}
     */
    record Lesson(Training training, Corpus corpus, List<Trace> traces, List<Stretch> stretches, Examples examples) {
        /** Whether nothing is held out, so that what is fitted will be shipped. */
        boolean whole() {
            return stretches.stream().mapToLong(Stretch::steps).sum()
                    == traces.stream().mapToLong(Trace::steps).sum();
        }

        Cost cost() {
            return new Cost(training.falseAlarmsPerHour());
        }

        List<Candidate> calibrate(Recipe.Model model, List<Persistence> persistences) {
            return Calibration.of(model, persistences, stretches, cost()).stream()
                    .map(result -> new Candidate(traces, result.detector(), result.expectedFalsePerHour()))
                    .toList();
        }
    }
}
