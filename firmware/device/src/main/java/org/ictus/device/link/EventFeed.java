package org.ictus.device.link;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.ictus.device.journal.EventReader;
import org.ictus.device.journal.JournalRecord;
import org.ictus.device.mqtt.Message;
import org.ictus.hal.Storage;
import org.jspecify.annotations.Nullable;

/**
 * A device's confirmed records by number: the latest from memory, and older ones from the journal. The journal's thread
 * adds and the link's reads, and neither holds the lock during I/O.
 */
public final class EventFeed implements Consumer<ObjectNode> {
    private static final int KEPT_RECORDS = 2048;
    private static final int PAGE_RECORDS = 200;
    private static final int PAGE_CHARS = 64 << 10;

    private final Storage storage;
    /** As text, which takes a fifth of the memory of a tree. */
    private final NavigableMap<Long, String> latest = new TreeMap<>();

    private long firstSeq;
    private volatile Runnable listener = () -> {};

    public EventFeed(Storage storage) {
        this.storage = storage;
    }

    @Override
    public synchronized void accept(ObjectNode record) {
        firstSeq = latest.isEmpty() ? JournalRecord.seqOf(record) : firstSeq;
        latest.put(JournalRecord.seqOf(record), record.toString());
        if (latest.size() > KEPT_RECORDS) {
            latest.pollFirstEntry();
        }
        listener.run();
    }

    /** {@code next} runs after each new record, in place of the one before, and must never wait. */
    void onRecord(Runnable next) {
        listener = next;
    }

    /** The number of this start's first record. */
    synchronized long firstSeq() {
        return firstSeq;
    }

    synchronized long lastSeq() {
        return latest.isEmpty() ? 0 : latest.lastKey();
    }

    /** The next records after number {@code seq}: as many as fit one message, and none if there are none. */
    List<ObjectNode> after(long seq) throws IOException {
        List<String> kept = fromMemory(seq);
        List<ObjectNode> records = kept == null
                ? EventReader.between(storage, seq, lastSeq(), PAGE_RECORDS)
                : kept.stream().map(Message::parse).toList();
        int count = 0;
        for (int chars = 0; count < records.size() && chars < PAGE_CHARS; count++) {
            chars += records.get(count).toString().length();
        }
        return records.subList(0, count);
    }

    private synchronized @Nullable List<String> fromMemory(long seq) {
        boolean reaches = latest.isEmpty() || seq >= latest.firstKey() - 1;
        return reaches
                ? latest.tailMap(seq, false).values().stream()
                        .limit(PAGE_RECORDS)
                        .toList()
                : null;
    }
}
