package org.ictus.host.bench;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.ictus.core.signal.Converter;
import org.ictus.device.board.Rig;
import org.ictus.hal.Clock;
import org.ictus.hal.FrameBlock;
import org.ictus.hal.FrameTime;
import org.ictus.hal.driver.Hookup;
import org.ictus.hal.driver.RingAdc;
import org.ictus.host.feedback.Feedback;

/** Takes a {@link Capture} from a running rig, and for loopback pulses its stimulator line meanwhile. */
public final class Capturer {
    private static final long WAIT_NANOS = 100_000_000;
    private static final long PULSE_NANOS = 50_000_000;

    /** No multiple of a frame or a block, so that the pulses fall all over both. */
    private static final long PULSE_PERIOD_NANOS = 251_370_000;

    /** Time for the last pulse to arrive. */
    private static final long LAST_PULSE_NANOS = 300_000_000;

    private final Rig rig;
    private final Converter converter;
    private final Clock clock;
    private final RingAdc adc;
    private final FrameBlock block;
    private final int[][] counts;
    private final long[] stampFrames;
    private final long[] stampNanos;
    private final LongStream.Builder pulseNanos = LongStream.builder();
    private int stamps;
    private long firstFrame = -1;
    private long endFrame;

    private Capturer(Rig rig, Converter converter, int frames) {
        int channels = rig.hardware().names().size();
        this.rig = rig;
        this.converter = converter;
        this.clock = rig.acquisition().clock();
        this.adc = rig.acquisition().open(IntStream.range(0, channels).toArray());
        this.block = new FrameBlock(channels, Math.max(1, converter.rateHz() / 100));
        this.counts = new int[channels][frames];
        this.stampFrames = new long[frames];
        this.stampNanos = new long[frames];
        Stream.of(counts).forEach(channel -> Arrays.fill(channel, Capture.LOST));
    }

    /** Waits for the rig's filters to settle first. */
    public static Capture take(Rig rig, Converter converter, Setup setup, int frames, Feedback feedback) {
        Capturer capturer = new Capturer(rig, converter, frames);
        Hookup hookup = rig.hardware().hookup();
        try (Feedback.Task task = feedback.start("Settling", hookup.settleSeconds())) {
            for (int second = 0; second < hookup.settleSeconds(); second++) {
                capturer.clock.sleepUntil(capturer.clock.nowNanos() + FrameTime.NANOS_PER_SECOND);
                task.advance(1);
            }
        }
        try (Feedback.Task task = feedback.start("Measuring", frames)) {
            capturer.acquire(setup.pulsesLine(), task);
        } finally {
            rig.pins().allOff();
        }
        Stamps stamps = new Stamps(
                Arrays.copyOf(capturer.stampFrames, capturer.stamps),
                Arrays.copyOf(capturer.stampNanos, capturer.stamps),
                hookup.pacedByBoard());
        return new Capture(
                rig.name(),
                converter,
                rig.hardware().names(),
                capturer.counts,
                stamps,
                capturer.pulseNanos.build().toArray());
    }

    private void acquire(boolean pulsing, Feedback.Task task) {
        long lengthNanos = FrameTime.nanosAfter(stampFrames.length, converter.rateHz());
        long startNanos = clock.nowNanos();
        long edgeNanos = pulsing ? startNanos + PULSE_PERIOD_NANOS : Long.MAX_VALUE;
        boolean high = false;
        // The time only ends the wait for a converter that has gone.
        while (endFrame < stampFrames.length && clock.nowNanos() < startNanos + 2 * lengthNanos) {
            if (clock.nowNanos() >= edgeNanos) {
                high = !high
                        && edgeNanos < startNanos + lengthNanos - LAST_PULSE_NANOS
                        && !rig.pins().stop().active();
                if (high) {
                    pulseNanos.add(clock.nowNanos());
                }
                rig.pins().first().set(high);
                edgeNanos += high ? PULSE_NANOS : PULSE_PERIOD_NANOS - PULSE_NANOS;
            }
            long before = endFrame;
            adc.read(block, Math.min(edgeNanos, clock.nowNanos() + WAIT_NANOS));
            keep();
            task.advance(Math.min(endFrame, stampFrames.length) - before);
        }
    }

    private void keep() {
        for (int i = 0; i < block.frames(); i++) {
            firstFrame = firstFrame < 0 ? block.firstFrame() : firstFrame;
            long frame = block.firstFrame() + i - firstFrame;
            endFrame = frame + 1;
            // Frames that came in one packet share its time, which is that of the last of them.
            boolean samePacket = stamps > 0 && stampNanos[stamps - 1] == adc.stampNanos(i);
            if (frame >= stampFrames.length) {
                return;
            }
            for (int channel = 0; channel < counts.length; channel++) {
                counts[channel][(int) frame] = block.counts()[i * counts.length + channel];
            }
            stamps += samePacket ? 0 : 1;
            stampFrames[stamps - 1] = frame;
            stampNanos[stamps - 1] = adc.stampNanos(i);
        }
    }
}
