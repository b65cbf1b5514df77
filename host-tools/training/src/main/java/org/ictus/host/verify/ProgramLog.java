package org.ictus.host.verify;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.ictus.device.journal.DecisionRecords;
import org.ictus.device.journal.JournalRecord;
import org.ictus.device.journal.Payload;
import org.ictus.device.loop.Fault;
import org.ictus.hal.FrameTime;
import org.jspecify.annotations.Nullable;

/** What a journal says of one program, from its start to a flash, a restart or the journal's end. */
final class ProgramLog {
    final long seq;
    final double startSeconds;
    /** Null if its record is damaged. */
    final Payload.@Nullable Program program;
    /** The name of the device's profile. */
    final String profile;

    final List<JournalRecord> decisions = new ArrayList<>();
    final List<JournalRecord> trains = new ArrayList<>();
    /** The size of each gap that the converter reported. */
    final List<Long> overruns = new ArrayList<>();
    /** What the pipeline took, as far as the chain of {@code processed} records is unbroken. */
    final List<FrameRange> taken = new ArrayList<>();

    final List<FrameRange> blanked = new ArrayList<>();
    /** Where records are missing, any of which may have been a decision. Both ends are included. */
    final List<FrameRange> doubtful = new ArrayList<>();

    double endSeconds;
    /** Whether it has any {@code processed} record. */
    boolean framesRecorded;

    boolean chainBroken;
    /** Whether it was ended by the firmware, and not by a crash or by the end of the journal. */
    boolean ended;
    /** Why EEG could not be stored while it ran, if it could not. */
    String storeFailure = "";

    /** The device time of some frames. A converter's clock drifts, so the nearest is used. */
    private final NavigableMap<Long, Long> nanosByFrame = new TreeMap<>();

    private long takenFrame;

    ProgramLog(JournalRecord first, String profile) {
        this.seq = first.seq();
        this.startSeconds = first.seconds();
        this.endSeconds = startSeconds;
        this.program = first.payload() instanceof Payload.Program started ? started : null;
        this.profile = profile;
    }

    void add(JournalRecord record) {
        Payload payload = record.payload();
        endSeconds = Math.max(endSeconds, record.seconds());
        if (DecisionRecords.isDecision(payload)) {
            decisions.add(record);
            nanosByFrame.put(record.frame(), record.nanos());
            closeDoubt(record.frame());
        } else if (payload instanceof Payload.Processed frames) {
            add(frames, record);
        } else if (payload instanceof Payload.Train) {
            trains.add(record);
        } else if (payload instanceof Payload.Faulted fault && fault.is(Fault.ADC_OVERRUN)) {
            overruns.add(fault.lostFrames());
        } else if (payload instanceof Payload.RecordsLost) {
            // It is written once there is room again, so it does not say when they were lost.
            doubtful.clear();
            doubtful.add(new FrameRange(0, Long.MAX_VALUE));
        } else if (payload instanceof Payload.EegDropped loss && Verification.isFailureToStore(loss)) {
            storeFailure = loss.cause();
        }
    }

    /** Records are missing before the next one. */
    void missRecords() {
        if (doubtful.isEmpty() || doubtful.get(doubtful.size() - 1).to() != Long.MAX_VALUE) {
            doubtful.add(new FrameRange(nanosByFrame.isEmpty() ? 0 : nanosByFrame.lastKey(), Long.MAX_VALUE));
        }
    }

    /** The device time at which {@code frame} began. */
    long nanosAt(long frame) {
        int rateHz = Objects.requireNonNull(program).rateHz();
        Map.Entry<Long, Long> known = nanosByFrame.floorEntry(frame);
        known = known == null ? nanosByFrame.firstEntry() : known;
        if (known == null) {
            known = Map.entry(taken.isEmpty() ? 0 : taken.get(0).from(), Math.round(startSeconds * 1e9));
        }
        return known.getValue() - FrameTime.nanosAfter(known.getKey(), rateHz) + FrameTime.nanosAfter(frame, rateHz);
    }

    double secondsAt(long frame) {
        return frame == Long.MAX_VALUE ? endSeconds : Math.max(startSeconds, nanosAt(frame) / 1e9);
    }

    private void add(Payload.Processed frames, JournalRecord record) {
        framesRecorded = true;
        chainBroken |= frames.fromFrame() - frames.lostFrames() != takenFrame;
        nanosByFrame.put(record.frame(), record.nanos());
        closeDoubt(record.frame());
        if (!chainBroken) {
            takenFrame = record.frame();
            FrameRange.append(taken, frames.fromFrame(), takenFrame);
            for (int i = 0; i + 1 < frames.blanked().size(); i += 2) {
                long from = frames.fromFrame() + frames.blanked().get(i);
                FrameRange.append(blanked, from, from + frames.blanked().get(i + 1));
            }
        }
    }

    private void closeDoubt(long frame) {
        int last = doubtful.size() - 1;
        if (last >= 0 && doubtful.get(last).to() == Long.MAX_VALUE) {
            doubtful.set(last, new FrameRange(doubtful.get(last).from(), frame));
        }
    }
}
