package org.ictus.core.predict;

import java.util.Optional;
import org.ictus.core.Refusal;
import org.ictus.core.detect.DecisionSpec;

/** The trained part of a predictor: what gives scores, when they become a warning, and what that claims. */
public record PredictorSpec(Forecaster forecaster, DecisionSpec decision, Outlook outlook) {
    private static final long MAX_MEMORY_BYTES = 16L << 20;
    private static final int MAX_SPAN_STEPS = 1 << 14;

    public PredictorSpec {
        Refusal.unlessWithin("a predictor's number of votes", decision.votes(), 1, 1);
        Refusal.unlessWithin("a forecaster's memory in bytes", forecaster.memoryBytes(), 0, MAX_MEMORY_BYTES);
        Refusal.unlessWithin("a forecaster's span in steps", forecaster.spanSteps(), 1, MAX_SPAN_STEPS);
    }

    /** Warns once {@code needed} of the last {@code of} scores were above {@code threshold}. */
    public static PredictorSpec of(Forecaster forecaster, int threshold, int needed, int of, Outlook outlook) {
        return new PredictorSpec(forecaster, new DecisionSpec(threshold, needed, of, 1, threshold, 1, 0), outlook);
    }

    public PredictorSpec with(Forecaster other) {
        return new PredictorSpec(other, decision, outlook);
    }

    /** The forecaster, if it is the one that chooses its own sites as it runs. */
    public Optional<Entrainment> entrainment() {
        return forecaster instanceof Entrainment found ? Optional.of(found) : Optional.empty();
    }
}
