package org.ictus.core.pipeline;

import java.util.Arrays;
import org.ictus.core.detect.Detector;
import org.ictus.core.signal.Lanes;
import org.ictus.core.signal.Quality;

/**
 * The whole signal path, from converter frames to alarms and warnings. Everything is allocated by the constructor;
 * after that it allocates nothing, takes no lock and knows no time but the frame count. For one thread.
 */
public final class Pipeline implements FrameSink {
    private final FrontEnd frontEnd;
    private final Detector detector;
    private final PipelineListener listener;
    private final Quality[] reportedQuality;

    /** None or one. */
    private final PredictionPath[] predictions;

    public Pipeline(PipelineSpec spec, PipelineListener listener) {
        this(spec, listener, Lanes.NONE);
    }

    public Pipeline(PipelineSpec spec, PipelineListener listener, Lanes lanes) {
        this.listener = listener;
        this.detector = new Detector(spec.detector(), listener);
        this.reportedQuality = new Quality[spec.signal().channels()];
        Arrays.fill(reportedQuality, Quality.MISSING);
        this.frontEnd = new FrontEnd(spec.frontEnd(), new Wiring(), lanes);
        this.predictions = spec.prediction().stream()
                .map(prediction -> new PredictionPath(prediction, listener, lanes))
                .toArray(PredictionPath[]::new);
    }

    @Override
    public void process(long firstFrame, int[] counts, int frames) {
        process(firstFrame, counts, 0, frames);
    }

    /** The same, for the frames from index {@code fromFrame} of {@code counts}. */
    public void process(long firstFrame, int[] counts, int fromFrame, int frames) {
        decide(firstFrame, counts, fromFrame, frames);
        catchUp();
    }

    /**
     * The same, but it returns as soon as the detector has had the last frame, so that a pulse need not wait for the
     * predictor. {@code counts} must stay as it is until {@link #catchUp}. No result differs.
     */
    public void decide(long firstFrame, int[] counts, int fromFrame, int frames) {
        // No chunk runs past a step of either path, so the two hear of each other alike at every block size.
        for (int done = 0; done < frames; ) {
            catchUp();
            int chunk = frontEnd.nextChunk(firstFrame + done, frames - done);
            for (PredictionPath path : predictions) {
                chunk = path.nextChunk(firstFrame + done, chunk);
            }
            boolean wasDetecting = detector.detecting();
            frontEnd.process(firstFrame + done, counts, fromFrame + done, chunk);
            for (PredictionPath path : predictions) {
                path.putOff(firstFrame + done, counts, fromFrame + done, chunk, wasDetecting || detector.detecting());
            }
            done += chunk;
        }
    }

    /** Gives the predictor the frames that {@link #decide} kept from it, if any. */
    public void catchUp() {
        for (PredictionPath path : predictions) {
            path.catchUp();
        }
    }

    /** Takes one frame that stimulation spoiled, without looking at it. */
    public void blank(long frame) {
        catchUp();
        boolean wasDetecting = detector.detecting();
        frontEnd.blank(frame);
        for (PredictionPath path : predictions) {
            path.blank(frame, wasDetecting || detector.detecting());
        }
    }

    /** Frames until the next decision. */
    public int framesToStepEnd() {
        return frontEnd.framesToStepEnd();
    }

    /** Whether the last step belonged to a detection and still looked like a seizure. */
    public boolean active() {
        return detector.active() && !frontEnd.blanked();
    }

    /** What the last step's top score had to pass. */
    public int topThreshold() {
        return detector.topThreshold();
    }

    /** The signal is over: ends a detection that is still open. */
    public void finish() {
        catchUp();
        detector.interrupt(frontEnd.frame());
    }

    private final class Wiring implements FrontEnd.Listener {
        @Override
        public void stepEnded(long frame, FrontEnd window) {
            for (int channel = 0; channel < reportedQuality.length; channel++) {
                report(frame, channel, window.quality(channel));
            }
            if (window.blanked()) {
                detector.pause();
            } else {
                detector.step(frame, window);
            }
            listener.stepEnded(frame, window, detector.topScore());
        }

        @Override
        public void gap(long fromFrame, long toFrame) {
            detector.interrupt(fromFrame);
            for (int channel = 0; channel < reportedQuality.length; channel++) {
                report(fromFrame, channel, Quality.MISSING);
            }
            listener.gap(fromFrame, toFrame);
        }

        private void report(long frame, int channel, Quality quality) {
            if (quality != reportedQuality[channel]) {
                reportedQuality[channel] = quality;
                listener.qualityChanged(frame, channel, quality);
            }
        }
    }
}
