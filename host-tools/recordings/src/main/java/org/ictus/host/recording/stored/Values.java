package org.ictus.host.recording.stored;

/** The stored numbers of chosen tracks, not yet scaled. Each column is read forwards only. For one thread. */
public interface Values extends AutoCloseable {
    /** Writes {@code count} samples from the one numbered {@code first}, {@code stride} apart. NaN is a missing one. */
    void read(int column, long first, double[] values, int offset, int stride, int count);

    @Override
    void close();

    /** Opens the file that a recording's numbers are in. */
    @FunctionalInterface
    interface Opener {
        /** Column {@code i} will be the track numbered {@code tracks[i]}. */
        Values open(int[] tracks);
    }
}
