package org.ictus.host.event;

import org.ictus.device.journal.JournalRecord;
import org.ictus.device.journal.Payload;
import org.jspecify.annotations.Nullable;

/** One admitted train. {@link EventBuilder} fills it in as its records come. Times are seconds of device time. */
public final class JournalTrain {
    static final String UNKNOWN = "unknown";

    private final JournalRecord record;
    private final Payload.Train plan;
    private final ProgramRun run;
    private Payload.@Nullable TrainEnded end;
    double endSeconds;
    int linePulses;
    int refusedRepeats;

    JournalTrain(JournalRecord record, Payload.Train plan, ProgramRun run) {
        this.record = record;
        this.plan = plan;
        this.run = run;
    }

    /** Of its planning, which comes before its onset by any delay. */
    public JournalRecord record() {
        return record;
    }

    public Payload.Train plan() {
        return plan;
    }

    public ProgramRun run() {
        return run;
    }

    public double onsetSeconds() {
        return plan.startNanos() / 1e9;
    }

    public double durationSeconds() {
        return Math.max(0, endSeconds - onsetSeconds());
    }

    /** Those that were put on the lines, so none for a sham. */
    public int linePulses() {
        return linePulses;
    }

    /** With those that a sham only counted. */
    public int pulses() {
        return end == null ? linePulses : end.pulses();
    }

    /** Why it ended early, "none", or "unknown" if no record tells. */
    public String cut() {
        return end == null ? UNKNOWN : end.cut();
    }

    public boolean cutShort() {
        return end != null && !end.whole();
    }

    /** Repeats that should have followed it. */
    public int refusedRepeats() {
        return refusedRepeats;
    }

    void end(Payload.TrainEnded how, double seconds) {
        end = how;
        endSeconds = seconds;
    }
}
