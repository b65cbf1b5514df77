package org.ictus.host.recording.stored;

import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.LongUnaryOperator;
import org.ictus.core.Refusal;

/**
 * Finds where the sample counter of an acquisition system jumps, by bisection, so a file with no gap costs two reads.
 */
public final class SampleCounter {
    private static final int MAX_JUMPS = 100_000;

    private final Path file;
    private final LongUnaryOperator counterAt;
    private final int framesPerStamp;
    private final int unusedBits;

    /** {@code counterAt} gives the counter, which wraps at {@code bits}, at every {@code framesPerStamp}th frame. */
    public SampleCounter(Path file, LongUnaryOperator counterAt, int framesPerStamp, int bits) {
        this.file = file;
        this.counterAt = counterAt;
        this.framesPerStamp = framesPerStamp;
        this.unusedBits = Long.SIZE - bits;
    }

    /** Opens a gap in {@code timeline} for each jump forwards among the first {@code stamps}. */
    public void markGaps(Timeline timeline, long stamps, Consumer<String> warnings) {
        int jumps = 0;
        int backwards = 0;
        long from = 0;
        while (from < stamps - 1 && lostFrames(from, stamps - 1) != 0) {
            Refusal.unless(
                    ++jumps <= MAX_JUMPS,
                    file + ": its sample counter jumps more than " + MAX_JUMPS
                            + " times; check that it is not damaged.");
            from = firstJump(from, stamps - 1);
            long lost = lostFrames(from - 1, from);
            long frame = from * framesPerStamp;
            timeline.resume(
                    frame, timeline.secondsAt(frame) + lost / timeline.rate().hertz());
            backwards += lost < 0 ? 1 : 0;
        }
        if (backwards > 0) {
            warnings.accept(file + ": samples are joined where their counter goes back; places: " + backwards + ".");
        }
    }

    private long firstJump(long from, long to) {
        long steady = from;
        long jumped = to;
        while (jumped - steady > 1) {
            long middle = (steady + jumped) / 2;
            if (lostFrames(steady, middle) == 0) {
                steady = middle;
            } else {
                jumped = middle;
            }
        }
        return jumped;
    }

    private long lostFrames(long from, long to) {
        long lost = counterAt.applyAsLong(to) - counterAt.applyAsLong(from) - (to - from) * framesPerStamp;
        return (lost << unusedBits) >> unusedBits;
    }
}
