package org.ictus.host.trial;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ictus.device.attention.Condition;
import org.ictus.device.attention.Notice;
import org.ictus.device.journal.JournalRecord;
import org.ictus.device.journal.Payload;

/** Gathers from a journal's records, taken in order, when its cage needed somebody. */
final class AttentionLog {
    /** A shorter loss of the broker is a reconnection. */
    private static final Duration OUT_OF_CONTACT = Duration.ofMinutes(1);

    private final List<Period> ended = new ArrayList<>();
    private final Map<Condition, Notice> open = new EnumMap<>(Condition.class);
    private Instant last = Instant.EPOCH;

    /** {@code end} is empty for one that was still open when the journal ended. */
    record Period(Notice notice, Optional<Instant> end) {}

    void add(JournalRecord record) {
        Instant utc = record.utc();
        if (record.payload() instanceof Payload.Attention attention) {
            follow(Notice.of(attention), attention.open(), utc);
        } else if (record.payload() instanceof Payload.Link link) {
            follow(new Notice(Condition.OUT_OF_CONTACT, utc, link.detail()), !link.up(), utc);
        } else if (record.payload() instanceof Payload.Boot && open.containsKey(Condition.OUT_OF_CONTACT)) {
            // The new run may use no broker at all.
            follow(open.get(Condition.OUT_OF_CONTACT), false, last);
        }
        last = utc;
    }

    /** Those that ended, in that order, and then those that did not. */
    List<Period> periods() {
        List<Period> all = new ArrayList<>(ended);
        // One that opened with the last record, as when a simulation's signal ends, never lasted.
        open.values().stream()
                .filter(notice -> !notice.since().equals(last))
                .forEach(notice -> all.add(new Period(notice, Optional.empty())));
        all.removeIf(period -> period.notice.condition() == Condition.OUT_OF_CONTACT
                && period.notice.since().plus(OUT_OF_CONTACT).isAfter(period.end.orElse(last)));
        return all;
    }

    private void follow(Notice notice, boolean stillOpen, Instant utc) {
        if (stillOpen) {
            open.putIfAbsent(notice.condition(), notice);
        } else if (open.containsKey(notice.condition())) {
            Notice opened = open.remove(notice.condition());
            // A device's last word is its fullest, but a link's is only that it is back.
            ended.add(new Period(notice.condition() == Condition.OUT_OF_CONTACT ? opened : notice, Optional.of(utc)));
        }
    }
}
