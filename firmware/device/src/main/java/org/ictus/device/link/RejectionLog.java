package org.ictus.device.link;

import java.util.EnumMap;
import java.util.Map;
import org.ictus.device.file.Words;
import org.ictus.device.journal.Journal;
import org.ictus.device.journal.Payload;

/**
 * Journals rejected messages. The first few of each kind in a minute get a record each and the rest are counted
 * together, so that a flood can fill neither the disk nor, through a full journal, stop the trial.
 */
final class RejectionLog {
    private static final int SINGLES_PER_MINUTE = 5;
    private static final long MINUTE_MILLIS = 60_000;
    private static final long COUNT_EVERY_MILLIS = 5000;

    private final Journal journal;
    private final Map<CommandVerifier.Rejection, Integer> singles = new EnumMap<>(CommandVerifier.Rejection.class);
    private final Map<CommandVerifier.Rejection, Long> unrecorded = new EnumMap<>(CommandVerifier.Rejection.class);
    private long minuteEndMillis;
    private long countDueMillis;
    private long total;

    RejectionLog(Journal journal) {
        this.journal = journal;
    }

    /** Returns whether the message got a record of its own. */
    boolean add(CommandVerifier.Rejection cause) {
        if (singles.merge(cause, 1, Integer::sum) > SINGLES_PER_MINUTE) {
            count(cause, 1);
            return false;
        }
        total++;
        record(cause, 1);
        return true;
    }

    void count(CommandVerifier.Rejection cause, long messages) {
        if (messages > 0) {
            total += messages;
            unrecorded.merge(cause, messages, Long::sum);
        }
    }

    void tick(long nowMillis) {
        if (nowMillis >= countDueMillis) {
            countDueMillis = nowMillis + COUNT_EVERY_MILLIS;
            unrecorded.forEach(this::record);
            unrecorded.clear();
        }
        if (nowMillis >= minuteEndMillis) {
            minuteEndMillis = nowMillis + MINUTE_MILLIS;
            singles.clear();
        }
    }

    long total() {
        return total;
    }

    private void record(CommandVerifier.Rejection cause, long messages) {
        journal.post(new Payload.MessageRefused(Words.of(cause), messages));
    }
}
