package org.ictus.device.attention;

import java.time.Instant;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.ictus.device.file.Words;
import org.ictus.device.journal.Journal;
import org.ictus.device.journal.Payload;
import org.ictus.hal.Clock;
import org.ictus.hal.FrameTime;
import org.jspecify.annotations.Nullable;

/** The notices that are open, each journalled as it opens and clears. For the journal's thread, but for the list. */
final class OpenNotices {
    /** Longer than any device runs. */
    static final long UNTIL_CLEARED_SECONDS = Integer.MAX_VALUE;

    /** A restart reads back only the journal's last day, so what stays open is written again within that. */
    private static final long REPEAT_NANOS = 12 * 3600 * FrameTime.NANOS_PER_SECOND;

    private final Journal journal;
    private final Clock clock;
    private final Map<Condition, Open> open = new EnumMap<>(Condition.class);
    private volatile List<Notice> list = List.of();
    private long repeatNanos;

    private record Open(Notice notice, long endNanos) {}

    OpenNotices(Journal journal, Clock clock) {
        this.journal = journal;
        this.clock = clock;
        this.repeatNanos = clock.nowNanos() + REPEAT_NANOS;
    }

    /** For any thread. */
    List<Notice> list() {
        return list;
    }

    @Nullable
    Notice get(Condition condition) {
        Open found = open.get(condition);
        return found == null ? null : found.notice;
    }

    /** Opens a notice, or renews the one that is open, for at least {@code seconds} more. */
    void raise(Condition condition, String detail, long seconds) {
        raise(new Notice(condition, Instant.ofEpochMilli(clock.wallMillis()), detail), seconds);
    }

    void raise(Notice notice, long seconds) {
        Open before = open.get(notice.condition());
        long endNanos = clock.nowNanos() + seconds * FrameTime.NANOS_PER_SECOND;
        if (before == null) {
            record(notice, true);
            open.put(notice.condition(), new Open(notice, endNanos));
        } else {
            // Of two causes, the one that will keep it open is the one to show.
            Notice renewed = new Notice(notice.condition(), before.notice.since(), notice.detail());
            open.put(notice.condition(), endNanos >= before.endNanos ? new Open(renewed, endNanos) : before);
        }
        publish();
    }

    void clear(Condition condition) {
        Open before = open.remove(condition);
        if (before != null) {
            record(before.notice, false);
            publish();
        }
    }

    /** Clears those that were not renewed in time. */
    void tick() {
        long nowNanos = clock.nowNanos();
        open.values().stream()
                .filter(each -> nowNanos >= each.endNanos)
                .toList()
                .forEach(each -> clear(each.notice.condition()));
        if (nowNanos >= repeatNanos) {
            repeatNanos = nowNanos + REPEAT_NANOS;
            list.forEach(notice -> record(notice, true));
        }
    }

    private void record(Notice notice, boolean stillOpen) {
        journal.post(new Payload.Attention(
                stillOpen, Words.of(notice.condition()), notice.since().toString(), notice.detail()));
    }

    private void publish() {
        list = open.values().stream().map(Open::notice).toList();
    }
}
