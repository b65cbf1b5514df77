package org.ictus.core.feature;

import java.util.List;
import org.ictus.core.Refusal;

/**
 * What is measured on every channel, over a window of {@code windowSteps} steps that moves a step at a time.
 *
 * @param stepSamples a step's length, after decimation
 * @param settleSteps how long the filters are given to recover from flat or clipped signal
 */
public record WindowSpec(int stepSamples, int windowSteps, int settleSteps, List<Measure> measures) {
    /** With terms below 2^43, a window's sum stays below 2^62. */
    public static final int MAX_WINDOW_SAMPLES = 1 << 19;

    private static final int MAX_MEASURES = 64;
    private static final int MAX_SETTLE_STEPS = 1024;

    public WindowSpec {
        measures = List.copyOf(measures);
        Refusal.unlessWithin("the number of samples in a step", stepSamples, 1, MAX_WINDOW_SAMPLES);
        Refusal.unlessWithin(
                "the number of samples in a window", (long) stepSamples * windowSteps, 1, MAX_WINDOW_SAMPLES);
        Refusal.unlessWithin("the number of settling steps", settleSteps, 0, MAX_SETTLE_STEPS);
        Refusal.unlessWithin("the number of measures", measures.size(), 1, MAX_MEASURES);
        for (Measure measure : measures) {
            Refusal.unlessWithin("the steps in a measure's own window", measure.windowSteps(), 0, windowSteps);
        }
    }

    /** The steps in the window of {@code measure}. A channel's quality is always judged over the whole window. */
    public int stepsOf(Measure measure) {
        return measure.windowSteps() == 0 ? windowSteps : measure.windowSteps();
    }

    public int windowSamples() {
        return stepSamples * windowSteps;
    }
}
