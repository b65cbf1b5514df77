package org.ictus.host.verify;

import java.util.ArrayList;
import java.util.List;
import org.ictus.device.journal.DecisionRecords;
import org.ictus.device.journal.JournalRecord;
import org.ictus.device.journal.Payload;
import org.ictus.device.loop.Fault;
import org.jspecify.annotations.Nullable;

/** Sorts a journal's records by program. */
final class ProgramLogs {
    final List<ProgramLog> all = new ArrayList<>();
    /** Whether any continuous EEG was deleted to make room. */
    boolean eegDropped;

    private @Nullable ProgramLog running;
    private String profile = "";
    private long lastSeq;

    void add(JournalRecord record) {
        Payload payload = record.payload();
        if (running != null && record.seq() > lastSeq + 1) {
            running.missRecords();
        }
        lastSeq = record.seq();
        if (payload instanceof Payload.Boot boot) {
            profile = boot.profile();
            running = null;
        } else if (payload instanceof Payload.Program) {
            endUnlessFramesAreRecorded(record);
            begin(record);
        } else if (running == null && (DecisionRecords.isDecision(payload) || payload instanceof Payload.Processed)) {
            begin(record);
        }
        if (running != null) {
            running.add(record);
        }
        if (payload instanceof Payload.EegDropped loss) {
            eegDropped |= Verification.isContinuous(loss) && !Verification.isFailureToStore(loss);
        } else if (payload instanceof Payload.Processed frames && frames.last()) {
            end(record);
        } else if (payload instanceof Payload.Shutdown
                || (payload instanceof Payload.Faulted fault && fault.is(Fault.SIGNAL_ENDED))) {
            endUnlessFramesAreRecorded(record);
        }
    }

    private void begin(JournalRecord record) {
        running = new ProgramLog(record, profile);
        all.add(running);
    }

    /** Where they are, a program that lacks its last {@code processed} record has lost it. */
    private void endUnlessFramesAreRecorded(JournalRecord record) {
        if (running != null) {
            running.chainBroken |= running.framesRecorded;
            end(record);
        }
    }

    private void end(JournalRecord record) {
        if (running != null) {
            running.ended = true;
            running.endSeconds = Math.max(running.endSeconds, record.seconds());
            running = null;
        }
    }
}
