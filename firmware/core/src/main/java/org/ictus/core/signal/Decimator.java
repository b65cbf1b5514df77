package org.ictus.core.signal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ictus.core.fixed.Fixed;

/**
 * Runs one {@link Decimation} on every channel. The sum of Q30 taps times samples is exact in 64 bits (below 2^54); it
 * is then rounded once, half up, and saturated to a sample. An output appears with every {@code factor}th input.
 */
final class Decimator {
    private final int channels;
    private final int factor;
    /** Oldest sample first, as the history runs. */
    private final int[] taps;

    private final Lanes lanes;
    /** Frames in order, up to {@link #end}. It is moved down when full, which is quicker to read than a ring. */
    private final int[] history;

    private int end;
    private int phase;

    Decimator(Decimation stage, int channels, Lanes lanes) {
        this.channels = channels;
        this.factor = stage.factor();
        this.taps = new int[stage.taps().size()];
        Arrays.setAll(taps, i -> stage.taps().get(taps.length - 1 - i));
        boolean symmetric = IntStream.range(0, taps.length)
                .allMatch(i -> taps[i] == stage.taps().get(i));
        this.lanes = symmetric && taps.length % 2 == 1 && Decimation.magnitudeSum(stage.taps()) <= Lanes.MAX_TAP_SUM
                ? lanes
                : Lanes.NONE;
        this.history = new int[historyFrames(stage) * channels];
    }

    static long memoryBytes(Decimation stage, int channels) {
        return Integer.BYTES * (stage.taps().size() + (long) historyFrames(stage) * channels);
    }

    void restart() {
        phase = 0;
        end = 0;
    }

    /** Works in place on the frames from index {@code from}, and returns how many are left there. */
    int process(int[] samples, int from, int frames) {
        if (frames == 0) {
            return 0;
        }
        int past = (taps.length - 1) * channels;
        // At a start, as if the first frame had always been there, so that an electrode's offset is not seen as a step.
        for (; end < past; end += channels) {
            System.arraycopy(samples, from, history, end, channels);
        }
        if (end + frames * channels > history.length) {
            System.arraycopy(history, end - past, history, 0, past);
            end = past;
        }
        System.arraycopy(samples, from, history, end, frames * channels);
        int kept = 0;
        for (int newest = factor - 1 - phase; newest < frames; newest += factor) {
            convolve(end + newest * channels - past, samples, from + kept++ * channels);
        }
        end += frames * channels;
        phase = (phase + frames) % factor;
        return kept;
    }

    private void convolve(int oldest, int[] out, int at) {
        lanes.convolve(taps, history, oldest, channels, out, at);
        for (int channel = lanes.covered(channels); channel < channels; channel++) {
            long sum = 0;
            for (int tap = 0, i = oldest + channel; tap < taps.length; tap++, i += channels) {
                sum += (long) taps[tap] * history[i];
            }
            out[at + channel] = Fixed.saturate(Fixed.roundShift(sum, Fixed.COEFFICIENT_BITS), Fixed.SAMPLE_MAX);
        }
    }

    private static int historyFrames(Decimation stage) {
        return stage.taps().size() + 2 * SignalChain.MAX_FRAMES;
    }
}
