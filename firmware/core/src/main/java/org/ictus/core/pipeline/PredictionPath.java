package org.ictus.core.pipeline;

import org.ictus.core.detect.Window;
import org.ictus.core.predict.Forecaster;
import org.ictus.core.predict.Predictor;
import org.ictus.core.predict.WarningListener;
import org.ictus.core.signal.Lanes;
import org.ictus.core.signal.Quality;

/**
 * Joins a predictor to its front end. One blanked frame spoils a window here: a predictor looks for slight changes,
 * and must not take the trace of one train as the reason for the next.
 */
final class PredictionPath implements FrontEnd.Listener, Window {
    private final FrontEnd frontEnd;
    private final Predictor predictor;
    private final int stepFrames;
    private final int windowSteps;
    private boolean seizure;
    private int blankedStepsLeft;

    private int[] owedCounts = {};
    private long owedFirstFrame;
    private int owedFromFrame;
    private int owedFrames;

    PredictionPath(PredictionSpec spec, WarningListener listener, Lanes lanes) {
        this.predictor = new Predictor(
                spec.predictor(), spec.frontEnd().signal().converter().rateHz(), listener);
        this.stepFrames = spec.frontEnd().stepFrames();
        this.windowSteps = spec.frontEnd().windows().windowSteps();
        this.frontEnd = new FrontEnd(spec.frontEnd(), this, lanes);
    }

    /** How many of {@code frames} frames from {@code firstFrame} on belong to one step. */
    int nextChunk(long firstFrame, int frames) {
        return frontEnd.nextChunk(firstFrame, frames);
    }

    /**
     * Notes frames of one step for {@link #catchUp}; {@code detecting} says that a detection was open before or after
     * them.
     */
    void putOff(long firstFrame, int[] counts, int fromFrame, int frames, boolean detecting) {
        seizure |= detecting;
        owedCounts = counts;
        owedFirstFrame = firstFrame;
        owedFromFrame = fromFrame;
        owedFrames = frames;
    }

    void catchUp() {
        int frames = owedFrames;
        if (frames > 0) {
            // Cleared first, so that the shutdown after a failure here does not meet it again.
            owedFrames = 0;
            frontEnd.process(owedFirstFrame, owedCounts, owedFromFrame, frames);
            work();
        }
    }

    void blank(long frame, boolean detecting) {
        seizure |= detecting;
        blankedStepsLeft = windowSteps;
        frontEnd.blank(frame);
        work();
    }

    @Override
    public void stepEnded(long frame, FrontEnd window) {
        predictor.step(frame, this, seizure);
        seizure = false;
        blankedStepsLeft = Math.max(0, blankedStepsLeft - 1);
    }

    @Override
    public void gap(long fromFrame, long toFrame) {
        predictor.interrupt();
    }

    @Override
    public int level(int measure, int channel) {
        return frontEnd.level(measure, channel);
    }

    @Override
    public Quality quality(int channel) {
        Quality quality = frontEnd.quality(channel);
        return quality == Quality.GOOD && blankedStepsLeft > 0 ? Quality.BLANKED : quality;
    }

    private void work() {
        long framesIntoStep = (long) stepFrames - frontEnd.framesToStepEnd();
        predictor.workUpTo((int) (framesIntoStep * Forecaster.SLICES_PER_STEP / stepFrames));
    }
}
