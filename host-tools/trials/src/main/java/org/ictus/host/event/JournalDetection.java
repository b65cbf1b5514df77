package org.ictus.host.event;

import java.util.ArrayList;
import java.util.List;
import org.ictus.device.journal.JournalRecord;
import org.ictus.device.journal.Payload;

/**
 * One detection, and what was done about it. {@link EventBuilder} fills it in as its records come. Times are seconds of
 * device time.
 */
public final class JournalDetection {
    private final JournalRecord record;
    private final Payload.Alarm cause;
    private final ProgramRun run;
    private final long event;
    final List<JournalTrain> trains = new ArrayList<>(1);
    /** Those that came while it was open, or so soon after that it may have gone on. */
    final List<JournalGap> gaps = new ArrayList<>(0);

    double endSeconds;
    boolean open = true;
    boolean endSeen;
    String refused = "";

    JournalDetection(JournalRecord record, Payload.Alarm cause, ProgramRun run, long event) {
        this.record = record;
        this.cause = cause;
        this.run = run;
        this.event = event;
        this.endSeconds = record.seconds();
    }

    /** Of its alarm. */
    public JournalRecord record() {
        return record;
    }

    public Payload.Alarm cause() {
        return cause;
    }

    public ProgramRun run() {
        return run;
    }

    /** The id of the event that it is part of, which is that event's first alarm in milliseconds. */
    public long event() {
        return event;
    }

    /** When it last looked like a seizure. */
    public double endSeconds() {
        return endSeconds;
    }

    public double durationSeconds() {
        return endSeconds - record.seconds();
    }

    /** False if it is censored: the device or its journal lost sight of it, so it lasted at least this long. */
    public boolean ended() {
        return endSeen && !interrupted();
    }

    /** Those that its alarm asked for. */
    public List<JournalTrain> trains() {
        return List.copyOf(trains);
    }

    /** Why its first refused train was refused, or empty. */
    public String refused() {
        return refused;
    }

    /** Whether an alarm at this time would be part of the same event. */
    boolean reaches(double seconds) {
        return open || seconds - endSeconds <= EventBuilder.JOIN_SECONDS;
    }

    boolean interrupted() {
        return gaps.stream().anyMatch(gap -> !gap.onlyPulses);
    }

    /** Whether later records may be of another detection, whose alarm is lost with this one's end. */
    boolean cutOff() {
        return gaps.stream().anyMatch(JournalGap::wide);
    }
}
