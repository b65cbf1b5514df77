package org.ictus.hal.driver;

import org.ictus.hal.Clock;
import org.ictus.hal.FrameTime;

/**
 * Paces a chip that converts when it is told to. Each frame has its absolute time, so lateness never adds up, and one
 * whose successor is already due is lost rather than taken at the wrong time.
 */
final class PacedDriver implements ConverterDriver {
    private final Chip chip;
    private final Clock clock;
    private final FrameRing ring;
    private final int rateHz;
    private final short[] sample;
    private boolean started;
    private long originNanos;
    private long nextFrame;

    /** What differs between such chips. */
    interface Chip {
        /** As {@link ConverterDriver#start()}. */
        void start();

        /** Converts every channel now. Returns false if the answer cannot be trusted. */
        boolean convert(short[] sample);
    }

    PacedDriver(Chip chip, Sampling sampling, Clock clock, FrameRing ring) {
        this.chip = chip;
        this.clock = clock;
        this.ring = ring;
        this.rateHz = sampling.rateHz();
        this.sample = new short[sampling.channels()];
    }

    @Override
    public void start() {
        chip.start();
        originNanos = started ? originNanos : clock.nowNanos();
        started = true;
    }

    @Override
    public long poll() {
        long nowNanos = clock.nowNanos();
        long frame = FrameTime.framesBy(nowNanos - originNanos, rateHz) - 1;
        if (frame >= nextFrame) {
            if (chip.convert(sample)) {
                ring.put(frame, sample, originNanos, nowNanos);
            }
            nextFrame = frame + 1;
        }
        return originNanos + FrameTime.nanosAfter(nextFrame + 1, rateHz);
    }
}
