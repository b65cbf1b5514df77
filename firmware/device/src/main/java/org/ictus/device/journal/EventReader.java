package org.ictus.device.journal;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ictus.core.Refusal;
import org.ictus.hal.Storage;

/** Reads a journal's records in order, each once, passing over torn and damaged lines. It changes nothing. */
public final class EventReader {
    /** Nearly always enough for a segment's first record. */
    private static final int HEAD_BYTES = 2048;

    /** Correcting a line takes time by the square of its length. */
    private static final int MAX_CORRECTED_BYTES = 16 << 10;

    /** Two marks of each, since either may have been hit. */
    private static final Pattern START_OR_PROGRAM =
            Pattern.compile("\"kind\":\"(boot|program)\"|afterCrash|microvoltsPerCount");

    private final Storage storage;
    private final Consumer<ObjectNode> visitor;
    private long lastSeq;
    private long missingRecords;

    private EventReader(Storage storage, Consumer<ObjectNode> visitor) {
        this.storage = storage;
        this.visitor = visitor;
    }

    public static boolean hasJournal(Storage storage) throws IOException {
        return !Segments.EVENTS.list(storage).isEmpty();
    }

    /** Visits the whole journal, and returns how many records its numbering shows to be missing. */
    public static long readAll(Storage storage, Consumer<ObjectNode> visitor) throws IOException {
        return read(storage, Segments.EVENTS.list(storage), visitor);
    }

    static long read(Storage storage, List<String> segments, Consumer<ObjectNode> visitor) throws IOException {
        EventReader reader = new EventReader(storage, visitor);
        long[] supersededFrom = supersededFrom(storage, segments);
        for (int i = 0; i < segments.size(); i++) {
            reader.read(segments.get(i), supersededFrom[i]);
        }
        return reader.missingRecords;
    }

    /**
     * Up to {@code most} of the records that are numbered above {@code afterSeq} and no higher than {@code lastSeq}.
     */
    public static List<ObjectNode> between(Storage storage, long afterSeq, long lastSeq, int most) throws IOException {
        List<String> segments = Segments.EVENTS.list(storage);
        List<ObjectNode> found = new ArrayList<>();
        long[] ends = supersededFrom(storage, segments);
        for (int i = 0; i < segments.size() && found.isEmpty(); i++) {
            long end = Math.min(ends[i], lastSeq + 1);
            if (end > afterSeq + 1) {
                records(segments.get(i), storage.read(segments.get(i)))
                        .filter(record -> JournalRecord.seqOf(record) > afterSeq && JournalRecord.seqOf(record) < end)
                        .limit(most)
                        .forEachOrdered(found::add);
            }
        }
        return found;
    }

    /**
     * Records whose write failed are written again at the start of the next segment, and that copy is the whole one.
     */
    private static long[] supersededFrom(Storage storage, List<String> segments) throws IOException {
        long[] ends = new long[segments.size()];
        long nextSeq = Long.MAX_VALUE;
        for (int i = segments.size() - 1; i >= 0; i--) {
            ends[i] = nextSeq;
            nextSeq = first(storage, segments.get(i)).map(JournalRecord::seqOf).orElse(nextSeq);
        }
        return ends;
    }

    /**
     * The damaged lines after the last whole record, which no step in the numbers shows. A torn line is not one,
     * unless it ends in a zero, as a lost sector does. */
    static int damagedAtEnd(Storage storage) throws IOException {
        List<String> segments = Segments.EVENTS.list(storage);
        int damaged = 0;
        for (int i = segments.size() - 1; i >= 0; i--) {
            byte[] bytes = storage.read(segments.get(i));
            List<Integer> starts = lineStarts(bytes).toList();
            for (int line = starts.size() - 1; line >= 0; line--) {
                int end = lineEnd(bytes, starts.get(line));
                if (Line.recover(bytes, starts.get(line), end).isPresent()) {
                    return damaged;
                }
                damaged += bytes[end - 1] == '\n' || bytes[end - 1] == 0 ? 1 : 0;
            }
        }
        return damaged;
    }

    /** The starts and programs whose lines have one wrong bit. Older firmware left no copies of them. */
    static List<ObjectNode> corrected(Storage storage) throws IOException {
        List<ObjectNode> found = new ArrayList<>();
        for (String segment : Segments.EVENTS.list(storage)) {
            byte[] bytes = storage.read(segment);
            lineStarts(bytes).forEach(from -> {
                int length = Math.min(lineEnd(bytes, from) - from, MAX_CORRECTED_BYTES);
                String line = new String(bytes, from, length, StandardCharsets.ISO_8859_1);
                if (START_OR_PROGRAM.matcher(line).find()
                        && Line.decode(bytes, from, from + length).isEmpty()) {
                    // The wrong bit may be in its line feed.
                    int next = line.indexOf("{\"v\":", 1);
                    Line.correct(Arrays.copyOfRange(bytes, from, from + (next < 0 ? length : next)))
                            .filter(record -> Kind.BOOT.is(record) || Kind.PROGRAM.is(record))
                            .ifPresent(found::add);
                }
            });
        }
        return found;
    }

    private static Stream<Integer> lineStarts(byte[] bytes) {
        return Stream.iterate(0, from -> from < bytes.length, from -> lineEnd(bytes, from));
    }

    /** The first whole record of a segment. */
    static Optional<ObjectNode> first(Storage storage, String segment) throws IOException {
        Optional<ObjectNode> early =
                records(segment, storage.read(segment, 0, HEAD_BYTES)).findFirst();
        return early.isPresent()
                ? early
                : records(segment, storage.read(segment)).findFirst();
    }

    private void read(String segment, long supersededFrom) throws IOException {
        records(segment, storage.read(segment)).forEachOrdered(record -> {
            long seq = JournalRecord.seqOf(record);
            if (seq > lastSeq && seq < supersededFrom) {
                missingRecords += seq - lastSeq - 1;
                lastSeq = seq;
                visitor.accept(record);
            }
        });
    }

    private static Stream<ObjectNode> records(String segment, byte[] bytes) {
        return lineStarts(bytes)
                .flatMap(from -> Line.recover(bytes, from, lineEnd(bytes, from)).stream())
                .map(record -> checked(segment, record));
    }

    private static ObjectNode checked(String segment, ObjectNode record) {
        if (record.path("v").asInt() > Line.VERSION) {
            throw new Refusal(segment + " has format version "
                    + record.path("v").asInt() + " but this Ictus reads version " + Line.VERSION + "; upgrade Ictus.");
        }
        return record;
    }

    static int lineEnd(byte[] bytes, int from) {
        int at = from;
        while (at < bytes.length && bytes[at] != '\n') {
            at++;
        }
        return Math.min(bytes.length, at + 1);
    }
}
