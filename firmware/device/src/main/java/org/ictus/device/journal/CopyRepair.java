package org.ictus.device.journal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.stream.LongStream;
import org.ictus.device.file.FileRefusals;
import org.ictus.device.file.WholeFile;
import org.ictus.hal.Storage;

/**
 * One pass over the copy of a journal, a file at a time. Checksums and record numbers show what is damaged or missing,
 * and only that is asked of the original. What is whole in the copy is always kept. The caller holds the folder.
 */
public final class CopyRepair {
    /** More than a file ever had. What follows goes to the next name, so that no file grows too large to read. */
    private static final int MAX_REFILLED_RECORDS = 20_000;

    private final Path folder;
    private final Storage storage;
    private final Deque<String> eegFiles;
    private Optional<String> segment = Optional.of(Segments.EVENTS.name(1));
    private long nextSeq = 1;
    /** Whether the record before that is lost. It may be the damaged line with which the next file begins. */
    private boolean afterLoss;

    /** The journal that was copied. It may be damaged too. */
    public interface Original {
        /** Some of the next records that it has, in order, or none. */
        List<ObjectNode> recordsAfter(long seq);

        /** Fewer bytes if the file ends sooner, and none if it is gone. */
        byte[] eeg(String file, int from, int to);
    }

    /**
     * What was wrong with one file.
     *
     * @param restoredRecords whether the copy has gained any
     */
    public record Finding(String sentence, boolean restoredRecords) {}

    public CopyRepair(Path folder, Storage storage) throws IOException {
        this.folder = folder;
        this.storage = storage;
        this.eegFiles = new ArrayDeque<>(EegBlock.files(storage).keySet());
    }

    /**
     * Goes on until {@code budgetBytes} are read, and returns whether the pass is over.
     *
     * @param lastSeq of the last record that was copied
     * @param progress hears the size of each file that is done
     */
    public boolean advance(
            Original original, long lastSeq, long budgetBytes, Consumer<Finding> findings, LongConsumer progress)
            throws IOException {
        NavigableSet<String> segments = new TreeSet<>(Segments.EVENTS.list(storage));
        for (long readBytes = 0; readBytes < budgetBytes && !isOver(); ) {
            String name = segment.orElseGet(eegFiles::remove);
            byte[] bytes = read(name);
            if (segment.isPresent()) {
                long endSeq = firstSeq(segments.tailSet(name, false), lastSeq + 1);
                boolean more = repairRecords(name, bytes, endSeq, original, findings);
                segment = Optional.ofNullable(more ? Segments.EVENTS.after(name) : segments.higher(name));
            } else {
                new EegRepair(bytes)
                        .run(folder.resolve(name), (from, to) -> original.eeg(name, from, to))
                        .ifPresent(sentence -> findings.accept(new Finding(sentence, false)));
            }
            readBytes += bytes.length;
            progress.accept(bytes.length);
        }
        return isOver();
    }

    private boolean isOver() {
        return segment.isEmpty() && eegFiles.isEmpty();
    }

    /** The file should have the records up to {@code endSeq}. Returns true if it left some of them to the next name. */
    private boolean repairRecords(
            String name, byte[] bytes, long endSeq, Original original, Consumer<Finding> findings) {
        NavigableMap<Long, byte[]> lines = new TreeMap<>();
        ByteArrayOutputStream damaged = new ByteArrayOutputStream();
        for (int from = 0; from < bytes.length; from = EventReader.lineEnd(bytes, from)) {
            byte[] line = Arrays.copyOfRange(bytes, from, EventReader.lineEnd(bytes, from));
            // Damage that took a line feed leaves a whole record at the end of the line.
            Optional<ObjectNode> intact = Line.decode(line, 0, line.length);
            int start = intact.isPresent() ? 0 : Line.recordStart(line, 0, line.length);
            Optional<ObjectNode> record = intact.or(() -> Line.decode(line, start, line.length));
            record.ifPresent(whole ->
                    lines.putIfAbsent(JournalRecord.seqOf(whole), Arrays.copyOfRange(line, start, line.length)));
            damaged.write(line, 0, record.isPresent() ? start : line.length);
        }
        int had = lines.size();
        long ownEndSeq = lines.isEmpty() ? nextSeq : lines.lastKey() + 1;
        long seq = nextSeq;
        while (seq < endSeq && (seq < ownEndSeq || lines.size() < had + MAX_REFILLED_RECORDS)) {
            if (lines.containsKey(seq)) {
                seq++;
                continue;
            }
            List<ObjectNode> page = original.recordsAfter(seq - 1);
            page.stream()
                    .filter(record -> JournalRecord.seqOf(record) < endSeq)
                    .forEach(record -> lines.putIfAbsent(JournalRecord.seqOf(record), Line.encode(record)));
            seq = page.isEmpty() ? endSeq : Math.min(endSeq, JournalRecord.seqOf(page.get(page.size() - 1)) + 1);
        }
        long firstLost = LongStream.range(nextSeq, seq)
                .filter(number -> !lines.containsKey(number))
                .findFirst()
                .orElse(0);
        long lost = seq - nextSeq - lines.subMap(nextSeq, seq).size();
        int restored = lines.size() - had;
        Path file = folder.resolve(name);
        // A person may still be able to read what no device has.
        boolean keepDamaged = damaged.size() > 0 && (lost > 0 || afterLoss);
        if (restored > 0 || (damaged.size() > 0 && !keepDamaged)) {
            ByteArrayOutputStream repaired = new ByteArrayOutputStream();
            lines.values().forEach(repaired::writeBytes);
            if (keepDamaged) {
                // The line feed keeps it apart from what is appended.
                repaired.writeBytes((damaged.toString(ISO_8859_1).stripTrailing() + "\n").getBytes(ISO_8859_1));
            }
            WholeFile.write(file, repaired::writeTo);
            String what = restored > 0
                    ? "records that were damaged or missing have been fetched again: " + restored
                    : "damaged lines were removed, and no record is missing";
            findings.accept(new Finding(file + ": repaired; " + what + ".", restored > 0));
        }
        if (lost > 0) {
            findings.accept(new Finding(
                    file + ": cannot be repaired, since the device has lost records too: " + lost
                            + ", the first being number " + firstLost + "; check its SD card.",
                    false));
        }
        afterLoss = seq > nextSeq ? !lines.containsKey(seq - 1) : afterLoss;
        nextSeq = seq;
        return seq < endSeq;
    }

    private long firstSeq(Iterable<String> names, long otherwise) throws IOException {
        for (String name : names) {
            Optional<ObjectNode> first = EventReader.first(storage, name);
            if (first.isPresent()) {
                return JournalRecord.seqOf(first.get());
            }
        }
        return otherwise;
    }

    private byte[] read(String name) {
        try {
            return storage.read(name);
        } catch (NoSuchFileException lost) {
            return new byte[0];
        } catch (IOException e) {
            throw FileRefusals.cannotRead(folder.resolve(name), e);
        }
    }
}
