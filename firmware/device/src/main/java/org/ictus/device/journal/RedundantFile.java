package org.ictus.device.journal;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.Optional;
import org.ictus.hal.Storage;

/**
 * A small value that must outlast a power cut and a bad sector. {@code NAME-a.json} and {@code NAME-b.json} each hold
 * it as one line of the journal's format, with a {@code generation}, and are replaced one after the other. The empty
 * {@code NAME-written} tells a value that was lost from one that was never stored. For one thread.
 */
public final class RedundantFile<T> {
    private static final int VERSION = 1;
    private static final int MAX_BYTES = 1 << 20;

    private final Storage storage;
    private final String name;
    private final Optional<T> atStart;
    private final boolean damaged;
    private long generation;

    /** The copy to replace last, as it may be the only whole one. */
    private String newest;

    private String other;

    /** Reads the value, and repairs one copy from the other. */
    public RedundantFile(Storage storage, String name, Class<T> type) {
        this.storage = storage;
        this.name = name;
        this.newest = name + "-b.json";
        this.other = name + "-a.json";
        boolean written = exists(marker()) || exists(newest);
        Optional<ObjectNode> first = read(other);
        Optional<ObjectNode> second = read(newest);
        if (generationOf(first) > generationOf(second)) {
            swap();
        }
        Optional<ObjectNode> best = generationOf(first) > generationOf(second) ? first : second;
        this.generation = generationOf(best);
        this.atStart =
                best.filter(json -> json.path("v").asInt() == VERSION).flatMap(json -> JournalRecord.bind(json, type));
        this.damaged = atStart.isEmpty() && written;
        if (atStart.isPresent() && !(first.equals(second) && exists(marker()))) {
            repair(best.orElseThrow());
        }
    }

    /** Empty if it was never stored, or is {@link #damaged}. */
    public Optional<T> atStart() {
        return atStart;
    }

    /** Whether a value was stored that could not be read at the start. One from later firmware counts too. */
    public boolean damaged() {
        return damaged;
    }

    /** After a failure or a power cut, the next start finds either this value or an earlier one. */
    public void store(T value) throws IOException {
        byte[] line =
                Line.encode(JournalRecord.fieldsOf(value).put("v", VERSION).put("generation", ++generation));
        replace(other, line);
        swap();
        replace(other, line);
        mark();
    }

    private void repair(ObjectNode json) {
        try {
            replace(other, Line.encode(json));
            mark();
        } catch (IOException e) {
            // The whole copy serves meanwhile, and the journal reports a disk that cannot be written.
        }
    }

    private void replace(String file, byte[] line) throws IOException {
        storage.delete(file);
        storage.append(file, line);
        storage.sync(file);
    }

    private void mark() throws IOException {
        storage.append(marker(), new byte[0]);
        storage.sync(marker());
    }

    private Optional<ObjectNode> read(String file) {
        try {
            if (!exists(file)) {
                return Optional.empty();
            }
            // A killed process may have left a copy that can be read now but would not survive a power cut.
            storage.sync(file);
            byte[] line = storage.read(file, 0, MAX_BYTES);
            return Line.decode(line, 0, line.length);
        } catch (IOException unreadable) {
            return Optional.empty();
        }
    }

    /** In doubt it does, so that a failing disk is never taken for a new one. */
    private boolean exists(String file) {
        try {
            return storage.list(file).contains(file);
        } catch (IOException e) {
            return true;
        }
    }

    private void swap() {
        String was = newest;
        newest = other;
        other = was;
    }

    private String marker() {
        return name + "-written";
    }

    private static long generationOf(Optional<ObjectNode> copy) {
        return copy.map(json -> json.path("generation").asLong()).orElse(0L);
    }
}
