package org.ictus.core.signal;

import java.util.List;

/** Montage, decimation and filters: converter frames in, clean samples out. */
public final class SignalChain {
    /** The most frames that a stage takes at once. Few enough that its buffers stay in the first-level cache. */
    public static final int MAX_FRAMES = 64;

    /** What has been decimated, and after it the frames that are being worked on. */
    private static final int BUFFER_FRAMES = 2 * MAX_FRAMES;

    private final Montage montage;
    private final Decimator[] decimators;
    private final BiquadCascade filters;
    private final int channels;
    private final int maxInputFrames;
    private final int[] samples;

    public SignalChain(SignalSpec spec) {
        this(spec, Lanes.NONE);
    }

    public SignalChain(SignalSpec spec, Lanes lanes) {
        this.channels = spec.channels();
        this.maxInputFrames = MAX_FRAMES * spec.framesPerSample();
        this.montage = new Montage(spec.converter(), spec.inputs().size(), spec.montage(), lanes);
        this.decimators = spec.decimation().stream()
                .map(stage -> new Decimator(stage, channels, lanes))
                .toArray(Decimator[]::new);
        this.filters = new BiquadCascade(sections(spec), channels, lanes);
        this.samples = new int[BUFFER_FRAMES * channels];
    }

    public static long memoryBytes(SignalSpec spec) {
        long bytes = (long) Integer.BYTES * BUFFER_FRAMES * spec.channels();
        for (Decimation stage : spec.decimation()) {
            bytes += Decimator.memoryBytes(stage, spec.channels());
        }
        return bytes + BiquadCascade.memoryBytes(sections(spec).size(), spec.channels());
    }

    /** Forgets the past, as is right after a gap. */
    public void restart() {
        for (Decimator decimator : decimators) {
            decimator.restart();
        }
        filters.restart();
    }

    /** The most converter frames in one call: those that leave {@link #MAX_FRAMES}. */
    public int maxInputFrames() {
        return maxInputFrames;
    }

    /** Takes up to {@link #maxInputFrames()} frames and returns how many frames it left in {@link #samples()}. */
    public int process(int[] counts, int fromFrame, int frames) {
        int kept = 0;
        for (int done = 0; done < frames; done += MAX_FRAMES) {
            int left = Math.min(MAX_FRAMES, frames - done);
            montage.process(counts, fromFrame + done, left, samples, kept * channels);
            for (Decimator decimator : decimators) {
                left = decimator.process(samples, kept * channels, left);
            }
            kept += left;
        }
        filters.process(samples, 0, kept);
        return kept;
    }

    /** The output of the last call, frame after frame. */
    public int[] samples() {
        return samples;
    }

    private static List<Biquad> sections(SignalSpec spec) {
        return spec.filters().stream().flatMap(f -> f.sections().stream()).toList();
    }
}
