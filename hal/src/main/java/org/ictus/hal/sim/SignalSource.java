package org.ictus.hal.sim;

import java.util.Optional;
import java.util.function.DoubleToIntFunction;

/** The voltages at a simulated converter's inputs, already at its frame rate: a recording, or a virtual animal. */
public interface SignalSource extends AutoCloseable {
    /** What {@link #nextFrame()} returns once the signal is over. */
    long END = -1;

    int channels();

    /** The number of the frame that the next read starts with, or {@link #END}. It jumps over a gap. */
    long nextFrame();

    /**
     * Writes consecutive frames, channel {@code c} of frame {@code f} at {@code f * channels() + c}. The values must
     * not depend on how reads are sized.
     *
     * @return frames written: 1 to {@code maxFrames}, never across a gap, and 0 only when the signal is over
     */
    int read(double[] microvolts, int maxFrames);

    /**
     * For a source that stores so few distinct values that it can look their counts up, which is much quicker than
     * converting each. A reader then uses only the result, in place of {@link #read}.
     *
     * @param countOf gives the count of so many microvolts
     */
    default Optional<Counts> asCounts(DoubleToIntFunction countOf) {
        return Optional.empty();
    }

    /** As {@link #read}, but in counts and from {@code offset} on. */
    interface Counts {
        int read(int[] counts, int offset, int maxFrames);
    }

    @Override
    default void close() {}
}
