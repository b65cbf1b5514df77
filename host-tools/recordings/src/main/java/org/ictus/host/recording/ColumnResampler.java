package org.ictus.host.recording;

import java.util.Arrays;

/**
 * Brings the columns that share one sampling rate to the frame rate. A frame depends only on samples at or before its
 * own time, and its position among them is kept in integers, so it never drifts.
 */
final class ColumnResampler {
    private static final int MAX_CHUNK_SAMPLES = 2048;

    private final SampleReader reader;
    private final int[] columns;
    private final int stride;
    private final long samplesPerFrame;
    private final long phasesPerFrame;
    private final long phasesPerSample;
    private final PhaseTable table;
    private final int taps;

    /** For each column, the chunk of input in hand. */
    private final double[][] samples;

    /** For each column, each sample less the one before: {@code taps} from earlier chunks, then this chunk's. */
    private final double[][] steps;

    private int loaded;
    private long newest;
    private long phase;

    /** A frame has {@code stride} values, and each of {@code columns} goes to the place of its own number. */
    ColumnResampler(SampleReader reader, int[] columns, int stride, Rate rate, int frameRateHz) {
        this.reader = reader;
        this.columns = columns;
        this.stride = stride;
        Rate perFrame = new Rate(rate.samples(), rate.seconds() * frameRateHz);
        this.phasesPerSample = perFrame.seconds();
        this.samplesPerFrame = perFrame.samples() / phasesPerSample;
        this.phasesPerFrame = perFrame.samples() % phasesPerSample;
        this.table = new PhaseTable(Math.min(1, frameRateHz / rate.hertz()), phasesPerSample);
        this.taps = table.taps();
        // At most a second, so that a slow signal does not read far ahead of the others.
        int chunkSamples = (int) Math.min(MAX_CHUNK_SAMPLES, Math.ceil(rate.hertz()));
        this.samples = new double[columns.length][chunkSamples];
        this.steps = new double[columns.length][taps + chunkSamples];
    }

    /** Starts on the reader's new segment as if its first sample had always been there. */
    void restart() {
        loaded = 0;
        newest = 0;
        phase = 0;
        for (double[] history : steps) {
            Arrays.fill(history, 0, taps, 0);
        }
    }

    /** Writes the next {@code frames} frames, the first at {@code offset}. They must start within the segment. */
    void read(double[] values, int offset, int frames) {
        for (int frame = 0; frame < frames; frame++) {
            while (newest >= loaded) {
                loadChunk();
            }
            int at = (int) newest;
            double[] weights = table.weights(phase);
            for (int c = 0; c < columns.length; c++) {
                values[offset + frame * stride + columns[c]] = samples[c][at] - weigh(weights, steps[c], at + 1);
            }
            newest += samplesPerFrame;
            phase += phasesPerFrame;
            if (phase >= phasesPerSample) {
                phase -= phasesPerSample;
                newest++;
            }
        }
    }

    private void loadChunk() {
        int count = (int) Math.min(samples[0].length, reader.remaining(columns[0]));
        if (count == 0) {
            throw new IllegalStateException("a frame was asked for beyond the end of the segment");
        }
        for (int c = 0; c < columns.length; c++) {
            double[] chunk = samples[c];
            double last = chunk[Math.max(0, loaded - 1)];
            reader.read(columns[c], chunk, 0, 1, count);
            System.arraycopy(steps[c], loaded, steps[c], 0, taps);
            steps[c][taps] = loaded == 0 ? 0 : chunk[0] - last;
            for (int i = 1; i < count; i++) {
                steps[c][taps + i] = chunk[i] - chunk[i - 1];
            }
        }
        newest -= loaded;
        loaded = count;
    }

    /** Four sums, because each addition would otherwise wait for the one before. */
    private static double weigh(double[] weights, double[] steps, int from) {
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        for (int i = 0; i < weights.length - 3; i += 4) {
            a += weights[i] * steps[from + i];
            b += weights[i + 1] * steps[from + i + 1];
            c += weights[i + 2] * steps[from + i + 2];
            d += weights[i + 3] * steps[from + i + 3];
        }
        return (a + b) + (c + d);
    }
}
