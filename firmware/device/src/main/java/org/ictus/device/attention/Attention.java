package org.ictus.device.attention;

import java.time.Instant;
import java.util.List;
import org.ictus.device.journal.Journal;
import org.ictus.device.journal.Payload;
import org.ictus.device.loop.ControlLoop;
import org.ictus.device.profile.Profile;
import org.ictus.hal.Board;
import org.ictus.hal.Clock;
import org.ictus.hal.FrameTime;

/**
 * Keeps a device's list of what needs somebody. Some conditions follow from its records, and the rest from readings
 * that are taken every few seconds. It only watches: nothing here can change the output.
 */
public final class Attention {
    static final long READING_NANOS = 5 * FrameTime.NANOS_PER_SECOND;

    private final OpenNotices open;

    /** Follows {@code journal} from now on, and takes up the conditions that were open before this start. */
    public Attention(Board board, Profile profile, ControlLoop loop, Journal journal) {
        Clock clock = board.clock();
        open = new OpenNotices(journal, clock);
        journal.history().openConditions().stream()
                .map(Notice::of)
                .forEach(notice -> open.raise(notice, secondsAfterRestart(notice.condition())));
        RecordChecks records = new RecordChecks(open, journal.history().lastDisarmCause());
        ReadingChecks readings =
                new ReadingChecks(open, board, profile, loop, journal.history().lastUtc());
        journal.follow(new Journal.Follower() {
            private long dueNanos;

            @Override
            public void added(Instant utc, Payload payload) {
                records.check(utc, payload);
            }

            @Override
            public void tick() {
                if (clock.nowNanos() >= dueNanos) {
                    dueNanos = clock.nowNanos() + READING_NANOS;
                    readings.check(records.signalFault());
                    open.tick();
                }
            }
        });
    }

    /** For any thread. */
    public List<Notice> notices() {
        return open.list();
    }

    /** Long enough for a condition that is still there to be found again, so that it stays one occurrence. */
    private static long secondsAfterRestart(Condition condition) {
        return switch (condition) {
            case DISARMED, TRAINS_CUT -> OpenNotices.UNTIL_CLEARED_SECONDS;
            case BACKGROUND -> ReadingChecks.BACKGROUND_SECONDS;
            case WRONG_CLOCK -> ReadingChecks.CLOCK_SECONDS;
            case PROLONGED_SEIZURE, DOSE_LIMIT, STORAGE -> ReadingChecks.SLOW_SECONDS;
            case MAINS, SIGNAL_LOST, OUT_OF_CONTACT, KEYS, OTHER -> ReadingChecks.QUICK_SECONDS;
        };
    }
}
