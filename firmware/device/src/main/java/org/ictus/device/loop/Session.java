package org.ictus.device.loop;

import org.ictus.core.detect.Alarm;
import org.ictus.core.detect.Window;
import org.ictus.core.pipeline.Pipeline;
import org.ictus.core.pipeline.PipelineListener;
import org.ictus.core.safety.Veto;
import org.ictus.core.signal.Lanes;
import org.ictus.core.signal.Quality;
import org.ictus.core.therapy.Blanker;
import org.ictus.hal.Adc;
import org.ictus.hal.FrameBlock;
import org.ictus.hal.FrameTime;

/**
 * One program running on one converter, with all the memory that it will ever use. It is made on any thread and then
 * handed to the {@link ControlLoop}.
 */
public final class Session {
    private final Program program;
    private final Adc adc;
    private final Guard guard;
    private final int rateHz;
    private final FrameBlock block;
    private final RecentFrames recent;
    private final Glance glance;
    private final SignalWatch watch;
    private final TherapyRunner treatment;
    private final Pipeline pipeline;
    private final FrameLog frameLog;
    private final ArmingTerms terms;
    private volatile boolean onTrial;
    private long originNanos;

    /**
     * Allocates everything else.
     *
     * @param recent where the raw signal is kept for clips
     * @param lanes none on a board, since vectors allocate until they have been compiled
     */
    public Session(Program program, Adc adc, Guard guard, int blockFrames, RecentFrames recent, Lanes lanes) {
        this.program = program;
        this.terms = guard.termsFor(program);
        this.adc = adc;
        this.guard = guard;
        this.rateHz = program.pipeline().signal().converter().rateHz();
        this.block = new FrameBlock(adc.channels(), blockFrames);
        this.recent = recent;
        this.glance = new Glance(
                program.pipeline().signal().channels(),
                program.pipeline().windows().measures().size(),
                program.pipeline().detector().decision().threshold());
        this.watch = new SignalWatch(guard, program.pipeline());
        this.treatment = new TherapyRunner(guard, program.clearance());
        this.frameLog = new FrameLog(guard.recorder(), rateHz);
        this.pipeline = new Pipeline(program.pipeline(), new Wiring(), lanes);
    }

    public Program program() {
        return program;
    }

    public Adc adc() {
        return adc;
    }

    public Glance glance() {
        return glance;
    }

    public RecentFrames recent() {
        return recent;
    }

    /** The time by which {@code frames} frames were complete. For the control thread. */
    public long nanosAt(long frames) {
        return originNanos + FrameTime.nanosAfter(frames, rateHz);
    }

    /** The frames that were complete at {@code nanos}. For the control thread. */
    public long frameAt(long nanos) {
        return FrameTime.framesBy(nanos - originNanos, rateHz);
    }

    /** A program that may yet be undone cannot be armed. For any thread. */
    public void setOnTrial(boolean trial) {
        onTrial = trial;
    }

    boolean onTrial() {
        return onTrial;
    }

    ArmingTerms terms() {
        return terms;
    }

    TherapyRunner treatment() {
        return treatment;
    }

    /** Whether a train, or its artefact, is still to come. */
    boolean treating() {
        return treatment.stimulator().busy()
                || treatment.blanker().reaches(guard.clock().nowNanos());
    }

    void start(long nowNanos) {
        originNanos = nowNanos;
        watch.start(nowNanos);
        treatment.start(nowNanos);
    }

    /**
     * Reads and processes one block, and returns false once the signal is over. The predictor's share waits for the
     * next call, which comes at once unless an edge is due.
     */
    boolean read(long deadlineNanos) {
        pipeline.catchUp();
        // A block never runs past a decision, so the block size cannot delay a train or change what is blanked.
        block.want(pipeline.framesToStepEnd());
        if (!adc.read(block, deadlineNanos)) {
            return false;
        }
        originNanos = block.originNanos();
        watch.afterRead(block, guard.clock().nowNanos());
        if (block.frames() > 0 && treatment.blanker().reaches(nanosAt(block.firstFrame()))) {
            // Before the frames can be read, so that no preview holds a train without saying so.
            glance.trainReached(block.firstFrame() + block.frames());
        }
        recent.write(block);
        long first = block.firstFrame();
        frameLog.block(first, block.frames());
        int cleanFrom = 0;
        Blanker blanker = treatment.blanker();
        for (int i = 0; i < block.frames() && blanker.reaches(nanosAt(first + i)); i++) {
            if (blanker.blanks(nanosAt(first + i), nanosAt(first + i + 1))) {
                pipeline.process(first + cleanFrom, block.counts(), cleanFrom, i - cleanFrom);
                frameLog.blank(first + i);
                pipeline.blank(first + i);
                cleanFrom = i + 1;
            }
        }
        pipeline.decide(first + cleanFrom, block.counts(), cleanFrom, block.frames() - cleanFrom);
        return true;
    }

    /** Cuts off any train and closes any detection. */
    void end() {
        treatment.cutOff(Veto.DISARMED);
        pipeline.finish();
        frameLog.end();
    }

    private final class Wiring implements PipelineListener {
        private boolean detecting;
        private boolean alarmed;
        private boolean warned;

        @Override
        public void alarm(long frame, Alarm cause) {
            detecting = true;
            alarmed = true;
            glance.alarm(frame);
            guard.recorder().alarm(frame, cause);
            frameLog.decided();
        }

        @Override
        public void warning(long frame, int score) {
            warned = true;
            guard.recorder().warning(frame, score);
            frameLog.decided();
        }

        @Override
        public void sitesChosen(long frame, int[] sites, int count, boolean found) {
            guard.recorder().sitesChosen(frame, sites, count, found);
        }

        @Override
        public void forecast(long frame, Window window, boolean seizure, int score) {
            guard.recorder().forecast(frame, window, seizure, score);
        }

        @Override
        public void detectionEnded(long frame, long lastActiveFrame) {
            glance.detectionEnded(lastActiveFrame);
            detecting = false;
            treatment.detectionEnded();
            guard.recorder().detectionEnded(frame, lastActiveFrame);
            frameLog.decided();
        }

        @Override
        public void stepEnded(long frame, Window window, int topScore) {
            watch.afterStep(window);
            guard.stepEnded(nanosAt(frame), detecting);
            treatment.step(nanosAt(frame), alarmed, warned, pipeline.active());
            alarmed = false;
            warned = false;
            glance.update(frame, window, topScore, pipeline.topThreshold());
            guard.recorder().stepEnded(frame, window, topScore);
        }

        @Override
        public void qualityChanged(long frame, int channel, Quality quality) {
            guard.recorder().qualityChanged(frame, channel, quality);
        }

        @Override
        public void gap(long fromFrame, long toFrame) {
            // A warning from before the gap is stale by now.
            warned = false;
            guard.recorder().gap(fromFrame, toFrame);
        }
    }
}
