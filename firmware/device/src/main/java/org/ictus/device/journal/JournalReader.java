package org.ictus.device.journal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import org.ictus.hal.Storage;
import org.jspecify.annotations.Nullable;

/**
 * Reads a whole journal as typed records. A damaged start or program is put back in its place from its {@link Repeats},
 * at the cost of one more pass. Any other loss shows as a step in the records' numbers. It changes nothing.
 */
public final class JournalReader {
    private final Storage storage;
    private final BiConsumer<JournalRecord, JsonNode> visitor;
    private @Nullable NavigableMap<Long, ObjectNode> copies;
    private long lastSeq;
    private long missingRecords;
    private int restoredRecords;

    /**
     * What was wrong with a journal's lines.
     *
     * @param missingRecords those that could not be restored
     */
    public record Damage(long missingRecords, int restoredRecords) {}

    private JournalReader(Storage storage, BiConsumer<JournalRecord, JsonNode> visitor) {
        this.storage = storage;
        this.visitor = visitor;
    }

    /** {@code visitor} also gets each record's JSON, which may have fields that this version does not know. */
    public static Damage read(Storage storage, BiConsumer<JournalRecord, JsonNode> visitor) throws IOException {
        JournalReader reader = new JournalReader(storage, visitor);
        try {
            EventReader.readAll(storage, reader::take);
        } catch (UncheckedIOException e) {
            throw Objects.requireNonNull(e.getCause());
        }
        return new Damage(reader.missingRecords + EventReader.damagedAtEnd(storage), reader.restoredRecords);
    }

    private void take(ObjectNode json) {
        long seq = JournalRecord.seqOf(json);
        if (seq > lastSeq + 1) {
            for (ObjectNode copy : copies().subMap(lastSeq + 1, seq).values()) {
                restoredRecords++;
                visit(copy);
            }
        }
        visit(json);
    }

    private void visit(ObjectNode json) {
        JournalRecord.of(json).ifPresent(record -> {
            missingRecords += record.seq() - lastSeq - 1;
            lastSeq = record.seq();
            visitor.accept(record, json);
        });
    }

    private NavigableMap<Long, ObjectNode> copies() {
        if (copies == null) {
            NavigableMap<Long, ObjectNode> found = new TreeMap<>();
            try {
                EventReader.readAll(
                        storage, json -> Repeats.in(json).forEach(copy -> found.put(JournalRecord.seqOf(copy), copy)));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            copies = found;
        }
        return copies;
    }
}
