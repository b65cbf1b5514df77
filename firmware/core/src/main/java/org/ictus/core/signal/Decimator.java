package org.ictus.core.signal;

import java.util.Arrays;
import org.ictus.core.fixed.Fixed;

/**
 * Runs one {@link Decimation} on every channel. The sum of Q30 taps times samples is exact in 64 bits (below 2^54); it
 * is then rounded once, half up, and saturated to a sample. An output appears with every {@code factor}th input.
 */
final class Decimator {
    private final int channels;
    private final int factor;
    /** Oldest sample first, as the history runs. */
    private final long[] taps;

    private final int[] history;
    private final Lanes lanes;
    /** The first channel that the lanes leave to this class. */
    private final int firstOwn;

    private final long[] sums;
    private int oldest;
    private int phase;
    private boolean primed;

    Decimator(Decimation stage, int channels, Lanes lanes) {
        this.lanes = lanes;
        this.firstOwn = lanes.covered(channels);
        this.channels = channels;
        this.factor = stage.factor();
        this.taps = new long[stage.taps().size()];
        Arrays.setAll(taps, i -> stage.taps().get(taps.length - 1 - i));
        this.history = new int[taps.length * channels];
        this.sums = new long[channels];
    }

    static long memoryBytes(Decimation stage, int channels) {
        return (long) Integer.BYTES * stage.taps().size() * (channels + 2) + (long) Long.BYTES * channels;
    }

    void restart() {
        phase = 0;
        primed = false;
    }

    /** Works in place on the frames from index {@code from}, and returns how many are left there. */
    int process(int[] samples, int from, int frames) {
        if (!primed && frames > 0) {
            prime(samples, from);
        }
        int kept = 0;
        for (int done = 0; done < frames; ) {
            int run = Math.min(Math.min(frames - done, factor - phase), (history.length - oldest) / channels);
            System.arraycopy(samples, from + done * channels, history, oldest, run * channels);
            oldest = oldest + run * channels == history.length ? 0 : oldest + run * channels;
            done += run;
            phase += run;
            if (phase == factor) {
                phase = 0;
                convolve(samples, from + kept++ * channels);
            }
        }
        return kept;
    }

    /** Acts as if the first frame had always been there, so that an electrode's offset is not seen as a step. */
    private void prime(int[] samples, int from) {
        for (int at = 0; at < history.length; at += channels) {
            System.arraycopy(samples, from, history, at, channels);
        }
        primed = true;
    }

    private void convolve(int[] out, int offset) {
        lanes.convolve(taps, history, oldest, channels, out, offset);
        if (firstOwn == channels) {
            return;
        }
        Arrays.fill(sums, 0);
        int at = oldest;
        for (long tap : taps) {
            for (int channel = firstOwn; channel < channels; channel++) {
                sums[channel] += tap * history[at + channel];
            }
            at = at + channels == history.length ? 0 : at + channels;
        }
        for (int channel = firstOwn; channel < channels; channel++) {
            long rounded = Fixed.roundShift(sums[channel], Fixed.COEFFICIENT_BITS);
            out[offset + channel] = Fixed.saturate(rounded, Fixed.SAMPLE_MAX);
        }
    }
}
