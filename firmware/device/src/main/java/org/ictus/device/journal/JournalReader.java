package org.ictus.device.journal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import org.ictus.hal.Storage;
import org.jspecify.annotations.Nullable;

/**
 * Reads a whole journal as typed records. A damaged start or program is put back in its place from its {@link Repeats},
 * or by its checksum, at the cost of more passes. Any other loss shows as a step in the records' numbers. It
 * changes nothing.
 */
public final class JournalReader {
    /** Two heartbeats. */
    private static final long MAX_SILENT_SECONDS = 120;

    private final Storage storage;
    private final BiConsumer<JournalRecord, JsonNode> visitor;
    private @Nullable NavigableMap<Long, ObjectNode> copies;
    private long lastSeq;
    private long programSeq;
    private int rateHz;

    /** By this frame of the last program, there would have been another record. */
    private long dueFrame;

    private long missingRecords;
    private int restoredRecords;

    /**
     * What was wrong with a journal's lines.
     *
     * @param missingRecords those that could not be restored
     * @param endMissing whether the clips go on past the last record, as when its last file is gone or cut short
     */
    public record Damage(long missingRecords, int restoredRecords, boolean endMissing) {}

    private JournalReader(Storage storage, BiConsumer<JournalRecord, JsonNode> visitor) {
        this.storage = storage;
        this.visitor = visitor;
    }

    /** {@code visitor} also gets each record's JSON, which may have fields that this version does not know. */
    public static Damage read(Storage storage, BiConsumer<JournalRecord, JsonNode> visitor) throws IOException {
        JournalReader reader = new JournalReader(storage, visitor);
        // First, so that a running device's records are the newer.
        Optional<EegBlock> lastClip = EegBlock.lastOfClips(storage);
        try {
            EventReader.readAll(storage, reader::take);
        } catch (UncheckedIOException e) {
            throw Objects.requireNonNull(e.getCause());
        }
        return new Damage(
                reader.missingRecords + EventReader.damagedAtEnd(storage),
                reader.restoredRecords,
                lastClip.filter(reader::endsBefore).isPresent());
    }

    private boolean endsBefore(EegBlock block) {
        return block.programSeq() > lastSeq || (block.programSeq() == programSeq && block.firstFrame() > dueFrame);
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
            if (record.payload() instanceof Payload.Program program) {
                programSeq = lastSeq;
                rateHz = program.rateHz();
                dueFrame = 0;
            }
            dueFrame = Math.max(dueFrame, record.frame() + MAX_SILENT_SECONDS * rateHz);
            visitor.accept(record, json);
        });
    }

    private NavigableMap<Long, ObjectNode> copies() {
        if (copies == null) {
            NavigableMap<Long, ObjectNode> found = new TreeMap<>();
            try {
                EventReader.corrected(storage).forEach(record -> found.put(JournalRecord.seqOf(record), record));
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
