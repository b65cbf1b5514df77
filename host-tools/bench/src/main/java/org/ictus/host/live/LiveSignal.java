package org.ictus.host.live;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.ictus.device.board.Rig;
import org.ictus.hal.Adc;
import org.ictus.hal.Clock;
import org.ictus.hal.FrameBlock;
import org.ictus.hal.FrameTime;
import org.ictus.hal.Tally;
import org.ictus.hal.driver.Sampling;
import org.ictus.hal.sim.SignalSource;
import org.ictus.host.feedback.Feedback;
import org.ictus.host.text.Printable;

/** All of a rig's channels for a number of frames, with lost frames left as gaps. */
public final class LiveSignal implements SignalSource {
    private static final int BLOCKS_PER_SECOND = 20;
    private static final long WAIT_NANOS = 250_000_000;

    private final Rig rig;
    private final Clock clock;
    private final Adc adc;
    private final FrameBlock block;
    private final int rateHz;
    private final double microvoltsPerCount;
    private final Feedback.Task progress;
    private final long deadlineNanos;
    private final long wantedFrames;
    private Tally first = Tally.NONE;
    private Tally last = first;
    private long firstFrame;
    private long givenFrames;
    private long endFrame;
    private int usedFrames;
    private volatile boolean stopped;

    public LiveSignal(Rig rig, long frames, Feedback.Task progress) {
        Sampling sampling = rig.hardware().sampling();
        this.rig = rig;
        this.clock = rig.acquisition().clock();
        this.adc =
                rig.acquisition().open(IntStream.range(0, sampling.channels()).toArray());
        this.rateHz = sampling.rateHz();
        this.block = new FrameBlock(sampling.channels(), rateHz / BLOCKS_PER_SECOND);
        this.microvoltsPerCount = sampling.picovoltsPerCount() / 1e6;
        this.progress = progress;
        this.wantedFrames = frames;
        // Generous enough for a slow oscillator; it only ends the wait for a converter that has gone for good.
        this.deadlineNanos = clock.nowNanos() + FrameTime.nanosAfter(frames + frames / 20 + 5L * rateHz, rateHz);
    }

    /** For any thread. */
    public void stop() {
        stopped = true;
    }

    @Override
    public int channels() {
        return adc.channels();
    }

    @Override
    public long nextFrame() {
        while (usedFrames == block.frames()) {
            if (stopped || endFrame >= wantedFrames || clock.nowNanos() >= deadlineNanos) {
                return END;
            }
            adc.read(block, clock.nowNanos() + WAIT_NANOS);
            usedFrames = 0;
            last = rig.acquisition().tally();
            if (givenFrames == 0) {
                first = last;
                firstFrame = block.firstFrame();
            }
        }
        long frame = block.firstFrame() + usedFrames - firstFrame;
        return frame < wantedFrames ? frame : END;
    }

    @Override
    public int read(double[] microvolts, int maxFrames) {
        long frame = nextFrame();
        if (frame == END) {
            return 0;
        }
        int frames = (int) Math.min(Math.min(maxFrames, block.frames() - usedFrames), wantedFrames - frame);
        for (int i = 0; i < frames * channels(); i++) {
            microvolts[i] = microvoltsPerCount * block.counts()[usedFrames * channels() + i];
        }
        progress.advance(frame + frames - endFrame);
        usedFrames += frames;
        givenFrames += frames;
        endFrame = frame + frames;
        return frames;
    }

    /** Once it has ended: "60 s of 8 channels at a true 200.001 Hz". */
    public String summary() {
        OptionalDouble trueHz = last.rateHzSince(first);
        return Printable.number((double) givenFrames / rateHz) + " s of " + channels() + " channels"
                + (trueHz.isPresent() ? " at a true " + Printable.number(trueHz.getAsDouble()) + " Hz" : "");
    }

    /** Once it has ended: what is wrong with it. */
    public List<String> warnings() {
        List<String> sentences = new ArrayList<>();
        long missing = (stopped ? endFrame : wantedFrames) - givenFrames;
        if (missing > 0) {
            sentences.add(missing + " frames were lost and are left out; 'ictus doctor' may say why.");
        }
        if (last.bridgedFrames() > first.bridgedFrames()) {
            sentences.add(last.bridgedFrames() - first.bridgedFrames()
                    + " frames were lost and filled in from their neighbours, as bridge_ms allows.");
        }
        return sentences;
    }
}
