package org.ictus.host.trial;

import java.time.Instant;
import java.util.List;
import java.util.function.UnaryOperator;
import org.ictus.device.journal.Payload;
import org.ictus.host.review.Bout;

/** A stretch of one journal that is all of one animal, and in no other journal of the report. */
record JournalPart(
        JournalScan journal, Subject subject, List<Bout> bouts, List<StateInterval> intervals, DeviceLog log) {
    /**
     * Whose events these are, as far as the journal says; each is empty if it does not.
     *
     * @param assigned the device's own subject
     * @param ofImage that of the last image that named one, which on an unassigned device may be another animal's
     */
    record Subject(String assigned, String ofImage) {
        static final Subject NONE = new Subject("", "");

        String code() {
            return assigned.isEmpty() ? ofImage : assigned;
        }

        /** {@code spelling} gives the same text for codes that are one subject. */
        Subject after(Payload payload, UnaryOperator<String> spelling) {
            String next = payload instanceof Payload.Boot boot
                    ? spelling.apply(boot.subject())
                    : payload instanceof Payload.Assigned change ? spelling.apply(change.subject()) : assigned;
            if (!next.equals(assigned)) {
                return new Subject(next, "");
            }
            return assigned.isEmpty()
                            && payload instanceof Payload.Program program
                            && !program.subject().isEmpty()
                    ? new Subject("", spelling.apply(program.subject()))
                    : this;
        }
    }

    /** Whether the journal says whose it is. An image that found no event may have been flashed by mistake. */
    boolean showsSubject() {
        return !subject.code().isEmpty()
                && !(bouts.isEmpty() && subject.assigned().isEmpty());
    }

    Instant start() {
        return intervals.isEmpty() ? Instant.EPOCH : intervals.get(0).start();
    }
}
