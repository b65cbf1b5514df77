package org.ictus.core.feature;

import org.ictus.core.signal.BiquadCascade;
import org.ictus.core.signal.Filter;
import org.ictus.core.signal.Lanes;
import org.ictus.core.signal.SignalChain;

/** The latest samples of one band, with the frames before them that meters look back to. */
final class BandBuffer {
    private static final int BUFFER_FRAMES = Meter.HISTORY_FRAMES + SignalChain.MAX_FRAMES;

    private final BiquadCascade filter;
    private final int channels;
    private final int start;
    private final int[] samples;

    /** Frames loaded last; 0 after a restart. */
    private int frames;

    BandBuffer(Filter filter, int channels, Lanes lanes) {
        this.filter = new BiquadCascade(filter.sections(), channels, lanes);
        this.channels = channels;
        this.start = Meter.HISTORY_FRAMES * channels;
        this.samples = new int[BUFFER_FRAMES * channels];
    }

    static long memoryBytes(Filter filter, int channels) {
        return (long) Integer.BYTES * BUFFER_FRAMES * channels
                + BiquadCascade.memoryBytes(filter.sections().size(), channels);
    }

    void restart() {
        filter.restart();
        frames = 0;
    }

    /** Takes at least one frame. After a restart, the first frame stands in for the ones before it. */
    void load(int[] input, int inputFrames) {
        System.arraycopy(samples, frames * channels, samples, 0, start);
        System.arraycopy(input, 0, samples, start, inputFrames * channels);
        filter.process(samples, start, inputFrames);
        if (frames == 0) {
            for (int at = 0; at < start; at += channels) {
                System.arraycopy(samples, start, samples, at, channels);
            }
        }
        frames = inputFrames;
    }

    void feed(Lanes lanes, Lanes.Term term, long[] sums) {
        lanes.sum(term, samples, start, start + frames * channels, channels, sums);
    }

    void feed(Meter meter, int channel) {
        meter.add(samples, start + channel, start + frames * channels, channels);
    }
}
