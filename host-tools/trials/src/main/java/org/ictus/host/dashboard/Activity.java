package org.ictus.host.dashboard;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.ictus.device.file.FileRefusals;
import org.ictus.device.journal.EventReader;
import org.ictus.device.journal.JournalReader;
import org.ictus.device.journal.JournalRecord;
import org.ictus.device.journal.Payload;
import org.ictus.hal.Storage;
import org.ictus.hal.system.FolderStorage;
import org.ictus.host.event.EventBuilder;
import org.ictus.host.event.JournalDetection;

/** Counts the events in the copy of one journal. Each update reads only what has been added. */
final class Activity {
    private static final int HOURS = 24;
    private static final long HOUR_NANOS = 3_600_000_000_000L;

    private final Path state;
    private final Deque<Long> lastDayAlarmsNanos = new ArrayDeque<>();
    private final EventBuilder builder = new EventBuilder(this::count, train -> {});
    private long lastSeq;
    private long lastNanos;
    private int events;
    private long eventSeq;
    private long lastEvent = -1;
    private String lastAlarmUtc = "";
    private String board = "";
    private volatile Summary summary = new Summary(0, 0, 0, false, List.of(), "", "");

    /**
     * The counts at one moment, for any thread.
     *
     * @param eventSeq the last record that began or ended an event
     * @param hourly events in each of the last 24 hours of device time, oldest first
     */
    record Summary(
            long lastSeq,
            long eventSeq,
            int events,
            boolean detecting,
            List<Integer> hourly,
            String lastEventUtc,
            String board) {}

    Activity(Path state) {
        this.state = state;
    }

    Summary summary() {
        return summary;
    }

    /** For one thread at a time. */
    void update() {
        if (!Files.isDirectory(state)) {
            return;
        }
        Storage storage = new FolderStorage(state, false);
        try {
            if (lastSeq == 0) {
                JournalReader.read(storage, (record, json) -> {
                    lastSeq = record.seq();
                    follow(record);
                });
            }
            for (long before = -1; lastSeq > before; ) {
                before = lastSeq;
                EventReader.between(storage, lastSeq, Long.MAX_VALUE - 1, Integer.MAX_VALUE)
                        .forEach(this::add);
            }
        } catch (IOException e) {
            throw FileRefusals.cannotRead(state, e);
        }
        int[] hourly = new int[HOURS];
        for (long nanos : lastDayAlarmsNanos) {
            hourly[HOURS - 1 - (int) Math.max(0, Math.min(HOURS - 1, (lastNanos - nanos) / HOUR_NANOS))]++;
        }
        summary = new Summary(
                lastSeq,
                eventSeq,
                events,
                builder.detecting(),
                Arrays.stream(hourly).boxed().toList(),
                lastAlarmUtc,
                board);
    }

    private void add(ObjectNode json) {
        lastSeq = JournalRecord.seqOf(json);
        JournalRecord.of(json).ifPresent(this::follow);
    }

    private void follow(JournalRecord record) {
        boolean wasDetecting = builder.detecting();
        builder.add(record);
        lastNanos = Math.max(lastNanos, record.nanos());
        board = record.payload() instanceof Payload.Boot boot ? boot.board() : board;
        eventSeq = builder.detecting() != wasDetecting || record.payload() instanceof Payload.Boot ? lastSeq : eventSeq;
        while (!lastDayAlarmsNanos.isEmpty() && lastDayAlarmsNanos.getFirst() <= lastNanos - HOURS * HOUR_NANOS) {
            lastDayAlarmsNanos.removeFirst();
        }
    }

    private void count(JournalDetection detection) {
        eventSeq = lastSeq;
        if (detection.event() != lastEvent) {
            lastEvent = detection.event();
            events++;
            lastAlarmUtc = detection.record().utc().toString();
            lastDayAlarmsNanos.add(detection.record().nanos());
        }
    }
}
