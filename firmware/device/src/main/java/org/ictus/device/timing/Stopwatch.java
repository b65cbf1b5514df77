package org.ictus.device.timing;

import org.ictus.hal.Adc;
import org.ictus.hal.Clock;
import org.ictus.hal.FrameBlock;
import org.ictus.hal.FrameTime;

/**
 * Times a loop from outside, at its converter and its output line, and takes nothing from the firmware's own records.
 * Every delay counts from when a frame or an edge was due, not from when the loop came to it. It runs on the control
 * thread, and is to be read once that has ended.
 */
public final class Stopwatch {
    private static final long LONGEST_TRAIN_NANOS = Drill.PULSES * Drill.PERIOD_NANOS + 2000L * Drill.LATENESS_MICROS;
    private static final long NONE = Long.MIN_VALUE / 2;

    private final Clock clock;
    private final int rateHz;
    private final Delays blocks = new Delays();
    private final Delays trains = new Delays();
    private final Delays edges = new Delays();

    private long firstTrainNanos;
    private long lostFrames;
    private long pulses;
    private long blockDueNanos = NONE;
    private boolean blockOpen;
    private long trainNanos = NONE;
    private long edgeNanos = NONE;
    private int pulse;
    private boolean high;

    Stopwatch(Clock clock, int rateHz) {
        this.clock = clock;
        this.rateHz = rateHz;
    }

    /**
     * From a block's last frame until the loop asks for the next. Those that wait for an edge on purpose are left out.
     */
    public Delays blocks() {
        return blocks;
    }

    /** From the deciding frame to a train's first write on the line. */
    public Delays trains() {
        return trains;
    }

    /** The error of each later edge: of a rise against its train's beat, and of a fall against its rise. */
    public Delays edges() {
        return edges;
    }

    /** The first of {@link #trains()}, which runs code that has never run. */
    public long firstTrainNanos() {
        return firstTrainNanos;
    }

    public long lostFrames() {
        return lostFrames;
    }

    /** Pulses that were missing from trains that had begun. */
    public long lostPulses() {
        return trains.count() * Drill.PULSES - pulses;
    }

    /** {@code adc}, watched. */
    Adc watch(Adc adc) {
        return new Adc() {
            private long nextFrame;

            @Override
            public int channels() {
                return adc.channels();
            }

            @Override
            public boolean read(FrameBlock block, long deadlineNanos) {
                blockDone();
                boolean more = adc.read(block, deadlineNanos);
                if (block.frames() > 0) {
                    lostFrames += block.firstFrame() - nextFrame;
                    nextFrame = block.firstFrame() + block.frames();
                    blockDueNanos = block.originNanos() + FrameTime.nanosAfter(nextFrame, rateHz);
                    blockOpen = true;
                }
                return more;
            }
        };
    }

    /** The output line. */
    void set(boolean active) {
        long nowNanos = clock.nowNanos();
        if (active && nowNanos - trainNanos > LONGEST_TRAIN_NANOS) {
            // No block runs past a decision, and a train begins before the next is read.
            firstTrainNanos = trains.count() == 0 ? nowNanos - blockDueNanos : firstTrainNanos;
            trains.add(nowNanos - blockDueNanos);
            trainNanos = nowNanos;
            pulse = 0;
        } else if (active) {
            edges.add(Math.abs(nowNanos - trainNanos - ++pulse * Drill.PERIOD_NANOS));
        } else if (high) {
            edges.add(Math.abs(nowNanos - edgeNanos - Drill.WIDTH_NANOS));
            pulses++;
        } else {
            return;
        }
        high = active;
        edgeNanos = nowNanos;
    }

    private void blockDone() {
        if (blockOpen && blockDueNanos - edgeNanos > Drill.PERIOD_NANOS) {
            blocks.add(clock.nowNanos() - blockDueNanos);
        }
        blockOpen = false;
    }
}
