package org.ictus.host.event;

import java.util.ArrayList;
import java.util.List;
import org.ictus.device.journal.JournalRecord;
import org.ictus.device.journal.Payload;
import org.jspecify.annotations.Nullable;

/** One admitted train. {@link EventBuilder} fills it in as its records come. Times are seconds of device time. */
public final class JournalTrain {
    private static final String UNKNOWN = "unknown";

    /** More than any profile lets a train run over. */
    private static final double LATE_SECONDS = 0.5;

    private final JournalRecord record;
    private final Payload.Train plan;
    private final ProgramRun run;
    private Payload.@Nullable TrainEnded end;
    private final List<JournalGap> gaps = new ArrayList<>(0);
    private double endSeconds;
    private int linePulses;
    int refusedRepeats;

    JournalTrain(JournalRecord record, Payload.Train plan, ProgramRun run) {
        this.record = record;
        this.plan = plan;
        this.run = run;
    }

    /** One whose own record is lost, from the first of its others. */
    static JournalTrain unplanned(JournalRecord first, ProgramRun run) {
        return new JournalTrain(first, new Payload.Train(first.nanos(), -1, 0, UNKNOWN, UNKNOWN), run);
    }

    /** Where its own record is lost, the want of pulses tells. */
    public boolean sham() {
        return plan.sham() || (plan.arm().equals(UNKNOWN) && linePulses == 0);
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

    /** Returns whether what follows can be its own, and not of a later train whose start is lost with its end. */
    boolean outlasts(JournalGap gap) {
        gaps.add(gap);
        double plannedEnd = onsetSeconds() + run.therapy().stimulus().trainNanos() / 1e9;
        return !gap.wide() || gap.toSeconds() <= Math.max(endSeconds, plannedEnd) + LATE_SECONDS;
    }

    /** Whether a gap has left its pulses, or their strength, in doubt. */
    boolean doseUnknown() {
        boolean pulsesLost = end == null && gaps.stream().anyMatch(JournalGap::wide);
        return !plan.sham() && (pulsesLost || run.equals(ProgramRun.UNKNOWN));
    }

    /**
     * Takes a record from before its end. After a gap, which may have held that end, only a pulse shows that it goes
     * on.
     */
    void see(JournalRecord next) {
        boolean pulse = next.payload() instanceof Payload.Pulse;
        linePulses += pulse ? 1 : 0;
        endSeconds = pulse || gaps.isEmpty() ? Math.max(endSeconds, next.seconds()) : endSeconds;
    }

    void end(Payload.TrainEnded how, double seconds) {
        end = how;
        endSeconds = seconds;
        long missing = gaps.stream().mapToLong(gap -> gap.records).sum();
        if (!sham() && how.pulses() - linePulses == missing) {
            linePulses = how.pulses();
            gaps.forEach(gap -> gap.onlyPulses = true);
        } else if (!sham() && (missing > 0 || plan.arm().equals(UNKNOWN))) {
            linePulses = how.pulses();
        }
    }
}
