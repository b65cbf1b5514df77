package org.ictus.host.simulation;

import org.ictus.hal.FrameTime;
import org.ictus.hal.emulator.Voltages;
import org.ictus.hal.sim.SignalSource;

/**
 * A signal at a converter's rate, as voltages at any time: each frame lasts until the next. A gap or the end is 0 V.
 */
final class SampleAndHold implements Voltages {
    private final SignalSource source;
    private final int rateHz;
    private final int[] columnOfChannel;
    private final double[] microvolts;
    private boolean started;
    private long originNanos;
    private long heldFrame = -1;

    /** {@code columnOfChannel} has -1 for a channel that is wired to nothing. */
    SampleAndHold(SignalSource source, int rateHz, int[] columnOfChannel) {
        this.source = source;
        this.rateHz = rateHz;
        this.columnOfChannel = columnOfChannel.clone();
        this.microvolts = new double[source.channels()];
    }

    @Override
    public double volts(int channel, long nanos) {
        originNanos = started ? originNanos : nanos;
        started = true;
        // To the nearest frame, so that a rounded nanosecond cannot repeat or skip one.
        long frame = (FrameTime.framesBy(nanos - originNanos, 2 * rateHz) + 1) / 2;
        while (source.nextFrame() != SignalSource.END && source.nextFrame() <= frame) {
            heldFrame = source.nextFrame();
            source.read(microvolts, 1);
        }
        return heldFrame == frame && columnOfChannel[channel] >= 0 ? microvolts[columnOfChannel[channel]] / 1e6 : 0;
    }
}
