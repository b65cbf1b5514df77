package org.ictus.host.recording;

import java.util.Optional;
import java.util.function.DoubleToIntFunction;

/**
 * What a format supplies: the samples of chosen signals, each at its own rate, one gap-free segment after another.
 * Each column has its own position, and reading allocates nothing. For one thread.
 */
public interface SampleReader extends AutoCloseable {
    /** A signal, by its place in {@link Recording#signals()}, and a factor on the values in its own unit. */
    record Column(int signal, double scale) {}

    /** Moves every column to the start of the next segment, or of the first; false when there is none. */
    boolean nextSegment();

    long segmentStartNanos();

    /** How many samples of this segment {@code column} has yet to give. */
    long remaining(int column);

    /** Writes the next {@code count} samples, no more than remain, {@code stride} apart from {@code offset} on. */
    void read(int column, double[] values, int offset, int stride, int count);

    /** The same samples through {@code mapping}, if they are stored in 16 bits, so that it can be a table. */
    default Optional<Mapped> mapped(DoubleToIntFunction mapping) {
        return Optional.empty();
    }

    /** As {@link SampleReader#read}, and from the same position. */
    interface Mapped {
        void read(int column, int[] values, int offset, int stride, int count);
    }

    @Override
    void close();
}
