package org.ictus.host.review;

import java.util.BitSet;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.ictus.core.Refusal;
import org.ictus.core.therapy.Blanker;
import org.ictus.core.therapy.Therapy;
import org.ictus.device.journal.JournalRecord;
import org.ictus.device.journal.Payload;
import org.ictus.hal.FrameTime;
import org.ictus.host.event.ProgramRun;

/** Which frames of one program's run its trains spoilt. */
final class TrainMask {
    /** The most that a profile may allow a pulse to be late, since the journal does not say what this one did. */
    private static final long LATENESS_NANOS = 100_000_000;

    /** A record ties its time to a frame only to within one. */
    private static final int SLACK_FRAMES = 2;

    private final int rateHz;
    private final Therapy therapy;

    /** By the frame at which each train was planned, how much later it was to start. */
    private final NavigableMap<Long, Long> delaysNanos = new TreeMap<>();

    private long knownFrames;

    TrainMask(ProgramRun run) {
        this.rateHz = run.program().rateHz();
        this.therapy = run.therapy();
        Refusal.unlessWithin("the rate in Hz in record " + run.seq(), rateHz, 1, 1_000_000);
    }

    void see(JournalRecord record) {
        knownFrames = Math.max(knownFrames, record.payload() instanceof Payload.Pulse ? 0 : record.frame());
        if (record.payload() instanceof Payload.Train plan) {
            delaysNanos.put(record.frame(), plan.startNanos() - record.nanos());
        }
    }

    /** EEG can be newer than the last record that was read, and may then hold a train that nothing would mask. */
    long knownFrames() {
        return knownFrames;
    }

    /**
     * Which frames from {@code fromFrame} on are hidden; bit 0 is that frame. This goes by the plan and never by the
     * pulses, so it is the same for a sham, a real train and one that was cut short.
     */
    BitSet mask(long fromFrame, long toFrame) {
        BitSet mask = new BitSet();
        Blanker blanker = new Blanker(therapy, LATENESS_NANOS);
        long earliest =
                fromFrame - framesAfter() - FrameTime.framesBy(1_000_000L * Therapy.Timing.MAX_DELAY_MILLIS, rateHz);
        long latest = toFrame + framesBefore();
        delaysNanos.subMap(earliest, true, latest, true).forEach((planned, delayNanos) -> {
            blanker.plan(delayNanos);
            for (long frame = fromFrame; frame < toFrame; frame++) {
                long fromNanos = nanos(frame - planned - SLACK_FRAMES);
                if (!blanker.reaches(fromNanos)) {
                    break;
                }
                if (blanker.blanks(fromNanos, nanos(frame - planned + 1 + SLACK_FRAMES))) {
                    mask.set((int) (frame - fromFrame));
                }
            }
        });
        return mask;
    }

    /** How far a train and its blanking reach past its start. */
    long framesAfter() {
        return SLACK_FRAMES
                + FrameTime.framesBy(
                        therapy.stimulus().trainNanos()
                                + LATENESS_NANOS
                                + 1000L * therapy.blanking().afterMicros(),
                        rateHz);
    }

    long framesBefore() {
        return SLACK_FRAMES + FrameTime.framesBy(1000L * therapy.blanking().beforeMicros(), rateHz);
    }

    Therapy therapy() {
        return therapy;
    }

    private long nanos(long frames) {
        return Math.round(frames * 1e9 / rateHz);
    }
}
