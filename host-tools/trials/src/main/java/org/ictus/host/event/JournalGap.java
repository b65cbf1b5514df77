package org.ictus.host.event;

import java.time.temporal.ChronoUnit;
import org.ictus.device.journal.JournalRecord;

/** Records that are missing between two that were read. */
public final class JournalGap {
    private final JournalRecord before;
    private final JournalRecord after;
    final long records;

    /** Set once the end of the train that it fell in has counted them all as pulses. It then costs nothing. */
    boolean onlyPulses;

    /** Set once a later record has shown that a train's own was among them. */
    boolean tookTrain;

    JournalGap(JournalRecord before, JournalRecord after, long records) {
        this.before = before;
        this.after = after;
        this.records = records;
    }

    public double fromSeconds() {
        return before.seconds();
    }

    public double toSeconds() {
        return after.seconds();
    }

    /** Whether a train that no record tells of may have been planned in it. */
    public boolean mayHideTrain() {
        return tookTrain || wide();
    }

    /** Whether it could hold both the end of one thing and the start of the next. */
    boolean wide() {
        return records > 1 && !onlyPulses;
    }

    /** In whole seconds, which cannot tell a pulse from any other record. */
    String place() {
        return Math.round(toSeconds()) + " s (" + after.utc().truncatedTo(ChronoUnit.SECONDS) + ")";
    }
}
