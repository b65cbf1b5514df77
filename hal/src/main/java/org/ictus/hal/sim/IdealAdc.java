package org.ictus.hal.sim;

import org.ictus.hal.Adc;
import org.ictus.hal.Clock;
import org.ictus.hal.FrameBlock;
import org.ictus.hal.FrameTime;

/**
 * A converter with no noise, drift or jitter: it rounds to the nearest count and clips at its rails. It never takes a
 * frame from its source before the clock says that the frame is complete, so a source may react to the outputs.
 * Like a real one it loses frames when nobody reads it, here for a second.
 */
public final class IdealAdc implements Adc {
    /** Few enough for the first-level cache. */
    private static final int CHUNK_VALUES = 4096;

    private static final int BUFFER_SECONDS = 1;

    private final SignalSource source;
    private final Clock clock;
    private final int rateHz;
    private final double countsPerMicrovolt;
    private final int chunkFrames;

    private final int minCount;
    private final int maxCount;
    private final double[] microvolts;
    private final SignalSource.Counts unclipped;
    private final long[] clippedSamples;
    private long convertedFrames;
    /** Whether any count so far, be it only one in a table, lay beyond the rails. */
    private boolean mayClip;

    private boolean started;
    private long startNanos;

    public IdealAdc(SignalSource source, Clock clock, int rateHz, int bits, double microvoltsPerCount) {
        this.source = source;
        this.clock = clock;
        this.rateHz = rateHz;
        this.countsPerMicrovolt = 1 / microvoltsPerCount;
        this.chunkFrames = Math.max(1, CHUNK_VALUES / source.channels());

        this.minCount = -(1 << (bits - 1));
        this.maxCount = -minCount - 1;
        this.microvolts = new double[chunkFrames * source.channels()];
        this.clippedSamples = new long[source.channels()];
        this.unclipped = source.asCounts(this::countOf).orElse(this::convert);
    }

    @Override
    public int channels() {
        return clippedSamples.length;
    }

    @Override
    public boolean read(FrameBlock block, long deadlineNanos) {
        if (!started) {
            started = true;
            startNanos = clock.nowNanos();
        }
        if (source.nextFrame() == SignalSource.END) {
            block.filled(startNanos, 0, 0);
            return false;
        }
        long fullNanos = startNanos + FrameTime.nanosAfter(source.nextFrame() + block.wantedFrames(), rateHz);
        clock.sleepUntil(Math.min(fullNanos, deadlineNanos));
        long complete = FrameTime.framesBy(clock.nowNanos() - startNanos, rateHz);
        dropOnOverflow(
                complete - block.wantedFrames() - (long) BUFFER_SECONDS * rateHz,
                complete - block.wantedFrames(),
                block);
        long first = source.nextFrame();
        int wanted =
                first == SignalSource.END ? 0 : (int) Math.max(0, Math.min(complete - first, block.wantedFrames()));
        int frames = 0;
        while (frames < wanted && source.nextFrame() == first + frames) {
            int got = unclipped.read(block.counts(), frames * channels(), Math.min(wanted - frames, chunkFrames));
            if (mayClip) {
                clip(block.counts(), frames * channels(), (frames + got) * channels());
            }
            convertedFrames += got;
            frames += got;
        }
        block.filled(startNanos, first, frames);
        return true;
    }

    @Override
    public void close() {
        source.close();
    }

    /** Samples of {@code channel} that lay beyond the rails so far. */
    public long clippedSamples(int channel) {
        return clippedSamples[channel];
    }

    public long convertedFrames() {
        return convertedFrames;
    }

    /** A buffer that has overflowed is emptied, so that the reader comes back to the present. */
    private void dropOnOverflow(long oldestKeptFrame, long resumeFrame, FrameBlock scratch) {
        if (source.nextFrame() < oldestKeptFrame) {
            for (long next = source.nextFrame();
                    next != SignalSource.END && next < resumeFrame;
                    next = source.nextFrame()) {
                unclipped.read(scratch.counts(), 0, (int)
                        Math.min(Math.min(chunkFrames, scratch.wantedFrames()), resumeFrame - next));
            }
        }
    }

    private int convert(int[] counts, int offset, int maxFrames) {
        int frames = source.read(microvolts, maxFrames);
        for (int i = 0; i < frames * channels(); i++) {
            counts[offset + i] = countOf(microvolts[i]);
        }
        return frames;
    }

    private int countOf(double value) {
        int count = (int) Math.rint(value * countsPerMicrovolt);
        if (count < minCount || count > maxCount) {
            mayClip = true;
        }
        return count;
    }

    private void clip(int[] counts, int from, int to) {
        for (int i = from; i < to; i++) {
            if (counts[i] < minCount || counts[i] > maxCount) {
                counts[i] = counts[i] < 0 ? minCount : maxCount;
                clippedSamples[i % channels()]++;
            }
        }
    }
}
