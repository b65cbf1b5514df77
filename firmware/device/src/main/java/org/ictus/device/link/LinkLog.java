package org.ictus.device.link;

import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.ictus.device.file.Words;
import org.ictus.device.journal.Payload;

/**
 * Journals the link's changes of state. After the first few in an hour, a state is recorded only once it has lasted a
 * minute, so that a broker that comes and goes cannot fill the journal. The end of a link that the journal has as up is
 * always recorded at once.
 */
final class LinkLog {
    private static final int PROMPT_PER_HOUR = 10;
    private static final long HOUR_MILLIS = 3_600_000;
    private static final long LASTING_MILLIS = 60_000;

    private final Consumer<Payload.Link> journal;
    private final LongSupplier nowMillis;
    private String current = "";
    private String recorded = "";
    private long sinceMillis;
    private long hourEndMillis = Long.MIN_VALUE;
    private int recordsThisHour;
    private long unrecordedChanges;

    enum State {
        UP,
        DOWN,
        DENIED,
        DUPLICATE_ID
    }

    LinkLog(Consumer<Payload.Link> journal, LongSupplier nowMillis) {
        this.journal = journal;
        this.nowMillis = nowMillis;
    }

    /** To be called again and again while the state lasts. */
    void note(State state, String detail) {
        long now = nowMillis.getAsLong();
        // One outage fails in many ways, but each denial has a fix of its own.
        String next = state == State.DENIED ? detail : state.name();
        if (!next.equals(current)) {
            current = next;
            sinceMillis = now;
            unrecordedChanges++;
        }
        if (now >= hourEndMillis) {
            hourEndMillis = now + HOUR_MILLIS;
            recordsThisHour = 0;
        }
        boolean due = recordsThisHour < PROMPT_PER_HOUR
                || recorded.equals(State.UP.name())
                || now - sinceMillis >= LASTING_MILLIS;
        if (due && !next.equals(recorded)) {
            journal.accept(new Payload.Link(Words.of(state), detail, unrecordedChanges - 1));
            recorded = next;
            recordsThisHour++;
            unrecordedChanges = 0;
        }
    }
}
