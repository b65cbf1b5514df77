package org.ictus.core.predict;

import java.util.List;
import org.ictus.core.Refusal;
import org.ictus.core.detect.RunningRule;
import org.ictus.core.detect.Window;
import org.ictus.core.feature.WindowSpec;
import org.ictus.core.signal.SignalSpec;

/**
 * A predictor's statistics over windows and its classifier: windows in, scores out. A new kind is one class and a line
 * in {@link #of}. It is immutable and may be shared; whatever it must write goes in its {@link Run}.
 */
public interface Forecaster {
    /** The score of a step that adds to the next verdict and has none of its own. The decision passes over it. */
    int PENDING = RunningRule.NO_SCORE + 1;

    /** How often {@link Run#work} is called before each step. */
    int SLICES_PER_STEP = 64;

    /** The forecaster that an image stores as {@code id} and {@code numbers}. */
    static Forecaster of(String id, List<Integer> numbers) {
        return switch (id) {
            case SupportVectors.ID -> SupportVectors.of(numbers);
            case HybridForecaster.ID -> HybridForecaster.of(numbers);
            case Entrainment.ID -> Entrainment.of(numbers);
            default -> throw new Refusal("there is no forecaster '" + id + "'.");
        };
    }

    String id();

    List<Integer> numbers();

    /** For people, such as "3 groups of 4 sites". */
    String description();

    /** For people: each feature that training chose, if it chose any. */
    default List<String> features(SignalSpec signal, WindowSpec windows) {
        return List.of();
    }

    /** Refuses windows that lack a measure or a channel that it reads. */
    void requireFits(int measures, int channels);

    /** The memory of a run. */
    long memoryBytes();

    /** How many steps a score looks back over. The known-answer test runs for several times as many. */
    int spanSteps();

    /** A level that is ordinary for this subject. The known-answer test stays near it, where scores still vary. */
    int usualLevel(int measure, int channel);

    Run start();

    /** A running forecaster, for one thread. It allocates nothing, and the work of each call is small and bounded. */
    interface Run {
        /**
         * Takes the next window, good or not, and returns a Q10 score within ±{@link DecisionSpec#MAX_SCORE}, or {@link
         * #PENDING}, or {@link RunningRule#NO_SCORE} if the signal allows no verdict.
         *
         * @param seizure a detection was open during this step
         */
        int step(Window window, boolean seizure);

        /** Does a slice of whatever is too costly for one step. The calls are spread evenly over the step's frames. */
        default void work() {}

        /** Comes just before each step, to tell of any choice that the work since the last one came to. */
        default void report(long frame, WarningListener listener) {}

        /** Frames were lost: forgets the recent windows. */
        void restart();
    }
}
