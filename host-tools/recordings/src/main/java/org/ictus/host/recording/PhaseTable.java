package org.ictus.host.recording;

/**
 * The resampler's weights for each position of an output frame between two input samples.
 *
 * <p>They weigh the steps between successive samples, oldest first, and their sum is taken from the newest sample.
 * That equals the usual convolution, but a constant passes to the last bit, so a flat channel stays flat.
 */
final class PhaseTable {
    /** Rows for each period of the lower rate. Interpolating between so many errs by less than -100 dB. */
    private static final int ROWS_PER_PERIOD = 256;

    private final long phases;
    private final double[][] rows;
    private final double[] blend;

    /**
     * @param periodsPerSample the length of an input sample in periods of the lower rate, so at most 1
     * @param phases into how many parts the caller divides an input sample
     */
    PhaseTable(double periodsPerSample, long phases) {
        this.phases = phases;
        // A multiple of four, for the unrolled sum.
        int taps = 4 * (int) Math.ceil(LowPassPrototype.LENGTH_PERIODS / periodsPerSample / 4);
        int intervals = (int) Math.min(phases, (long) Math.ceil(ROWS_PER_PERIOD * periodsPerSample));
        this.rows = new double[intervals + 1][];
        for (int i = 0; i <= intervals; i++) {
            rows[i] = row(taps, (double) i / intervals, periodsPerSample);
        }
        this.blend = new double[taps];
    }

    int taps() {
        return blend.length;
    }

    /** The weights for a frame that lies {@code phase} parts after the newest sample; valid until the next call. */
    double[] weights(long phase) {
        long position = phase * (rows.length - 1);
        int row = (int) (position / phases);
        long rest = position - row * phases;
        double[] before = rows[row];
        if (rest == 0) {
            return before;
        }
        double[] after = rows[row + 1];
        double share = (double) rest / phases;
        for (int i = 0; i < blend.length; i++) {
            blend[i] = before[i] + share * (after[i] - before[i]);
        }
        return blend;
    }

    /** A step's weight is the share of the impulse response that falls on the samples before it. */
    private static double[] row(int taps, double fraction, double periodsPerSample) {
        double[] weights = new double[taps];
        double sum = 0;
        for (int i = 0; i < taps; i++) {
            sum += LowPassPrototype.at((taps - i + fraction) * periodsPerSample);
            weights[i] = sum;
        }
        sum += LowPassPrototype.at(fraction * periodsPerSample);
        for (int i = 0; i < taps; i++) {
            weights[i] /= sum;
        }
        return weights;
    }
}
