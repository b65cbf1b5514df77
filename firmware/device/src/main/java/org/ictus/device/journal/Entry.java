package org.ictus.device.journal;

import org.ictus.core.detect.Alarm;
import org.ictus.device.loop.Prompt;
import org.jspecify.annotations.Nullable;

/** One slot of the ring from the control thread to the writer. What the numbers mean depends on the kind. */
final class Entry {
    static final int MAX_NUMBERS = 6;

    final long[] numbers = new long[MAX_NUMBERS];
    Kind kind = Kind.HEARTBEAT;
    long nanos;
    long frame;

    /** Of a train, or of a refused one. */
    Prompt prompt = Prompt.TEST;

    /** Something that exists already, so that passing it allocates nothing: a constant, a session, an exception. */
    @Nullable
    Object subject;

    Entry with(Prompt trainsPrompt) {
        prompt = trainsPrompt;
        return this;
    }

    Entry with(Alarm cause) {
        return with(0, cause.channel())
                .with(1, cause.measure())
                .with(2, cause.level())
                .with(3, cause.thresholdLevel())
                .with(4, cause.score())
                .with(5, cause.threshold());
    }

    Entry with(int index, long number) {
        numbers[index] = number;
        return this;
    }
}
