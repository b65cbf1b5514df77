package org.ictus.device.journal;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.ictus.hal.Storage;

/** Numbers records and puts them on the disk. What could not be written is kept and tried again in a new segment. */
final class EventLog {
    private static final int SEGMENT_BYTES = 1 << 20;

    /** Beyond this the ring is left to fill, which turns the output off. */
    private static final int MAX_PENDING_BYTES = 1 << 20;

    private final Storage storage;
    private final ByteArrayOutputStream pendingBytes = new ByteArrayOutputStream();
    private final List<ObjectNode> pending = new ArrayList<>();
    private final Repeats repeats = new Repeats();
    private String segment;
    private long segmentBytes;
    private long totalBytes;
    private long lastSeq;
    private boolean segmentSpoilt;

    EventLog(Storage storage, long lastSeq) throws IOException {
        this.storage = storage;
        this.lastSeq = lastSeq;
        List<String> existing = Segments.EVENTS.list(storage);
        this.segment = Segments.EVENTS.after(existing);
        for (String name : existing) {
            totalBytes += storage.size(name);
        }
    }

    /** Returns the record's number. */
    long add(Kind kind, long deviceNanos, Instant utc, ObjectNode fields) {
        ObjectNode record = fields.objectNode()
                .put("v", Line.VERSION)
                .put("seq", ++lastSeq)
                .put("nanos", deviceNanos)
                .put("utc", utc.toString())
                .put("kind", kind.word())
                .setAll(fields);
        repeats.addTo(kind, record);
        add(record);
        return lastSeq;
    }

    /** Takes a record that has its number already. */
    void add(ObjectNode record) {
        pending.add(record);
        pendingBytes.writeBytes(Line.encode(record));
    }

    boolean hasRoom() {
        return pendingBytes.size() < MAX_PENDING_BYTES;
    }

    long totalBytes() {
        return totalBytes;
    }

    /** Returns the records that are now confirmed. */
    List<ObjectNode> flush() throws IOException {
        if (pending.isEmpty()) {
            return List.of();
        }
        if (segmentSpoilt && segmentBytes == 0) {
            // It holds nothing confirmed, so a disk that keeps failing is not littered with one file for each try.
            storage.delete(segment);
        } else if (segmentSpoilt || segmentBytes >= SEGMENT_BYTES) {
            segment = Segments.EVENTS.after(segment);
            segmentBytes = 0;
        }
        // After a failed sync the system may have dropped the data and report success the next time.
        segmentSpoilt = true;
        storage.append(segment, pendingBytes.toByteArray());
        storage.sync(segment);
        segmentSpoilt = false;
        segmentBytes += pendingBytes.size();
        totalBytes += pendingBytes.size();
        List<ObjectNode> confirmed = List.copyOf(pending);
        pending.clear();
        pendingBytes.reset();
        return confirmed;
    }
}
