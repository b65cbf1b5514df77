package org.ictus.core.predict;

import org.ictus.core.detect.Decision;
import org.ictus.core.detect.Window;

/**
 * Forecaster and decision: windows in, warnings out. A warning is renewed no sooner than an occurrence period later, so
 * that the periods of two never overlap, and none is raised during a detection. Allocates nothing after its
 * constructor.
 */
public final class Predictor {
    private final Forecaster.Run forecaster;
    private final Decision decision;
    private final long occurrenceFrames;
    private final WarningListener listener;
    private final int[] scores = new int[1];
    private int slicesDone;
    private long renewalFrame;

    /** @param rateHz the converter's */
    public Predictor(PredictorSpec spec, int rateHz, WarningListener listener) {
        this.forecaster = spec.forecaster().start();
        this.decision = new Decision(spec.decision(), scores.length);
        this.occurrenceFrames = (long) spec.outlook().occurrenceSeconds() * rateHz;
        this.listener = listener;
    }

    /** Catches up with the first {@code slices} of this step's work. */
    public void workUpTo(int slices) {
        for (; slicesDone < slices; slicesDone++) {
            forecaster.work();
        }
    }

    /** Takes the window that ended at {@code frame}; {@code seizure} says that a detection was open in its step. */
    public void step(long frame, Window window, boolean seizure) {
        workUpTo(Forecaster.SLICES_PER_STEP);
        slicesDone = 0;
        forecaster.report(frame, listener);
        int score = forecaster.step(window, seizure);
        listener.forecast(frame, window, seizure, score);
        if (seizure) {
            decision.restart();
        } else if (score != Forecaster.PENDING) {
            scores[0] = score;
            decision.step(scores);
            if (decision.active() && frame >= renewalFrame) {
                renewalFrame = frame + occurrenceFrames;
                listener.warning(frame, score);
            }
        }
    }

    /** Frames were lost. A warning that stands is not forgotten. */
    public void interrupt() {
        // The step's work is finished, so that its result cannot depend on how far it had come.
        workUpTo(Forecaster.SLICES_PER_STEP);
        slicesDone = 0;
        forecaster.restart();
        decision.restart();
    }
}
