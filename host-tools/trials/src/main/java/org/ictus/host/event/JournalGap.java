package org.ictus.host.event;

import java.time.temporal.ChronoUnit;
import org.ictus.device.journal.JournalRecord;
import org.ictus.device.journal.Payload;

/** Records that are missing between two that were read. */
public final class JournalGap {
    private final double fromSeconds;
    private final JournalRecord after;
    private double toSeconds;
    private boolean amongPulses = true;
    final long records;

    /** Set once the end of the train that it fell in has counted them all as pulses. It then costs nothing. */
    boolean onlyPulses;

    /** Set once a later record has shown that a train's own was among them. */
    boolean tookTrain;

    JournalGap(double fromSeconds, JournalRecord after, long records) {
        this.fromSeconds = fromSeconds;
        this.toSeconds = after.seconds();
        this.after = after;
        this.records = records;
    }

    public double fromSeconds() {
        return fromSeconds;
    }

    public double toSeconds() {
        return toSeconds;
    }

    /** Takes the records that follow. Its bounds are never pulses, since what it hides would then tell the arm. */
    void see(JournalRecord next) {
        if (amongPulses) {
            toSeconds = Math.max(toSeconds, next.seconds());
        }
        amongPulses &= next.payload() instanceof Payload.Pulse;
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
        return Math.round(after.seconds()) + " s (" + after.utc().truncatedTo(ChronoUnit.SECONDS) + ")";
    }
}
