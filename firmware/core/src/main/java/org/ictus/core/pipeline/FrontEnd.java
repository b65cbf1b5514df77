package org.ictus.core.pipeline;

import org.ictus.core.detect.Window;
import org.ictus.core.feature.FeatureBank;
import org.ictus.core.signal.Lanes;
import org.ictus.core.signal.Quality;
import org.ictus.core.signal.QualityMonitor;
import org.ictus.core.signal.SignalChain;

/** Frames in, one window out at the end of every step. Allocates nothing after its constructor. For one thread. */
public final class FrontEnd implements FrameSink, Window {
    private final int stepFrames;
    private final QualityMonitor monitor;
    private final SignalChain chain;
    private final FeatureBank features;
    private final Listener listener;
    private final int[] lastCounts;
    private long frame;
    private int framesIntoStep;

    /** Hears from the front end on its thread. */
    public interface Listener {
        /** A step ended at {@code frame}, and {@code window} holds its values until this call returns. */
        void stepEnded(long frame, FrontEnd window);

        /** The frames from {@code fromFrame} up to {@code toFrame} never came. Steps count afresh from there. */
        default void gap(long fromFrame, long toFrame) {}
    }

    public FrontEnd(FrontEndSpec spec, Listener listener) {
        this(spec, listener, Lanes.NONE);
    }

    public FrontEnd(FrontEndSpec spec, Listener listener, Lanes lanes) {
        this.stepFrames = spec.stepFrames();
        this.monitor = new QualityMonitor(
                spec.signal(), spec.windows().windowSteps(), spec.windows().settleSteps(), lanes);
        this.chain = new SignalChain(spec.signal(), lanes);
        this.features = new FeatureBank(spec.signal(), spec.windows(), lanes);
        this.listener = listener;
        this.lastCounts = new int[spec.signal().inputs().size()];
    }

    @Override
    public void process(long firstFrame, int[] counts, int frames) {
        process(firstFrame, counts, 0, frames);
    }

    /** The same, for the frames from index {@code fromFrame} of {@code counts}. */
    void process(long firstFrame, int[] counts, int fromFrame, int frames) {
        for (int done = 0; done < frames; ) {
            int chunk = nextChunk(firstFrame + done, Math.min(frames - done, chain.maxInputFrames()));
            monitor.observe(counts, fromFrame + done, chunk);
            System.arraycopy(
                    counts, (fromFrame + done + chunk - 1) * lastCounts.length, lastCounts, 0, lastCounts.length);
            advance(counts, fromFrame + done, chunk);
            done += chunk;
        }
    }

    /** Takes a frame that stimulation spoiled. The last clean frame stands in, so no filter ever meets the artefact. */
    void blank(long blankedFrame) {
        monitor.skipBlanked(nextChunk(blankedFrame, 1));
        advance(lastCounts, 0, 1);
    }

    /** The exact value behind {@link #level}. */
    public long value(int measure, int channel) {
        return features.value(measure, channel);
    }

    @Override
    public int level(int measure, int channel) {
        return features.level(measure, channel);
    }

    @Override
    public Quality quality(int channel) {
        return monitor.quality(channel);
    }

    /** The number of the frame expected next. */
    long frame() {
        return frame;
    }

    int framesToStepEnd() {
        return stepFrames - framesIntoStep;
    }

    boolean blanked() {
        return monitor.blanked();
    }

    /** How many of {@code frames} frames from {@code firstFrame} on belong to one step. */
    int nextChunk(long firstFrame, int frames) {
        if (firstFrame != frame) {
            resumeAt(firstFrame);
        }
        return Math.min(frames, framesToStepEnd());
    }

    private void advance(int[] counts, int fromFrame, int frames) {
        features.add(chain.samples(), chain.process(counts, fromFrame, frames));
        frame += frames;
        framesIntoStep += frames;
        if (framesIntoStep == stepFrames) {
            framesIntoStep = 0;
            monitor.endStep();
            features.endStep();
            listener.stepEnded(frame, this);
        }
    }

    private void resumeAt(long firstFrame) {
        if (firstFrame < frame) {
            throw new IllegalStateException("frame " + firstFrame + " came after frame " + (frame - 1));
        }
        listener.gap(frame, firstFrame);
        monitor.restart();
        chain.restart();
        features.restart();
        frame = firstFrame;
        framesIntoStep = 0;
    }
}
