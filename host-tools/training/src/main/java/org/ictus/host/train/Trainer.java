package org.ictus.host.train;

import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import org.ictus.core.feature.WindowSpec;
import org.ictus.core.pipeline.PipelineSpec;

/**
 * All that varies by method. It fits a family of detectors, among which validation chooses, and is run afresh in every
 * fold. A new method is one of these and a line in {@link Method}.
 */
interface Trainer {
    enum Trait {
        /** It heeds {@link Tuning#windowSeconds}. */
        LONG_WINDOWS,
        /** It heeds {@link Tuning#population} and {@link Tuning#generations}. */
        EVOLVES,
        /** Given seizures, a paper's rule sets the threshold in place of the false-alarm budget. */
        OWN_THRESHOLD_RULE,
        /** Its measures are too costly to take of channels that no rule watches. */
        COSTLY,
        /** Background alone will not do. A fold may still lack seizures, and must get some detector. */
        NEEDS_SEIZURES
    }

    /** All that is measured in training. */
    WindowSpec windows(Tuning tuning, int rateHz);

    /** How many there are to choose from; the first is the default. */
    default int candidates() {
        return 1;
    }

    /** Gives each candidate by its number. Work that only one of them needs can wait until it is asked for. */
    IntFunction<CandidateDetector> fit(Lesson data);

    /** The length of the mean that is offered of each measure, which shrugs off a lone spike. */
    default double meanSeconds() {
        return 2;
    }

    default Set<Trait> traits() {
        return Set.of();
    }

    default int mostFolds() {
        return DetectorFolds.MAX_FOLDS;
    }

    /** What is shipped of a trained pipeline. */
    default PipelineSpec forDevice(PipelineSpec trained) {
        return Pruning.of(trained, traits().contains(Trait.COSTLY));
    }

    /**
     * The training data. A record in an interface is public, so the release fixes its name and its components.
     *
     * @param traces of all recordings, of which nothing outside {@code stretches} may be looked at
     * @param examples drawn from {@code stretches}
     */
    record Lesson(
            Training training, Corpus corpus, List<FeatureTrace> traces, List<TraceSpan> stretches, Examples examples) {
        /** Whether nothing is held out, so that what is fitted will be shipped. */
        boolean whole() {
            return stretches.stream().mapToLong(TraceSpan::steps).sum()
                    == traces.stream().mapToLong(FeatureTrace::steps).sum();
        }

        DetectionCost cost() {
            return new DetectionCost(training.falseAlarmsPerHour());
        }
    }
}
