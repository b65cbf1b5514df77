package org.ictus.core.feature;

/**
 * One measure of one channel, running. Its constructor refuses a {@link MeterContext} that it cannot run in and takes
 * all its memory from it. It counts its work in samples, so the way that they are cut into calls changes nothing.
 */
interface Meter {
    /** How many samples before {@code x[from]} a meter may look at. */
    int HISTORY_FRAMES = 2;

    /** Takes {@code x[from]}, {@code x[from + stride]} and so on below {@code to}, all of one step. */
    void add(int[] x, int from, int to, int stride);

    /** The value of the window that ends here, in the format of the feature's {@link Quantity}. */
    long endStep();

    /** Forgets the past. The next sample begins a step. */
    void restart();
}
