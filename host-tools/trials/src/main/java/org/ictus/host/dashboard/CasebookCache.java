package org.ictus.host.dashboard;

import java.io.File;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.ictus.device.journal.EegBlock;
import org.ictus.host.review.AnimalFolder;
import org.ictus.host.review.Casebook;
import org.jspecify.annotations.Nullable;

/**
 * The casebooks of the cages that were reviewed last. Reading one takes a pass over its journal, so they are kept. No
 * lock is held while reading, so one long journal holds up no other cage.
 */
final class CasebookCache {
    private static final int MAX_KEPT = 8;

    private final Map<String, Edition> editions = new LinkedHashMap<>();

    /**
     * A casebook, and how far the journal reached when it was read.
     *
     * @param recordBytes taken before the reading
     */
    record Edition(Casebook book, long recordBytes, long lastSeq, double lastSeconds, int repairs) {}

    /** One that has every event which the cage's card counts. */
    Edition withAllEvents(Cage cage) {
        Edition kept = kept(cage);
        return kept != null && kept.lastSeq >= cage.journal().summary().eventSeq() ? kept : read(cage);
    }

    /** One that has every record which is on the disk. */
    Edition latest(Cage cage) {
        Edition kept = kept(cage);
        return kept != null && kept.recordBytes == recordBytes(cage) ? kept : read(cage);
    }

    static long recordBytes(Cage cage) {
        File[] files = cage.folder().resolve(Cage.STATE).toFile().listFiles((in, name) -> !EegBlock.isFileName(name));
        return files == null ? 0 : Stream.of(files).mapToLong(File::length).sum();
    }

    private Edition read(Cage cage) {
        int repairs = cage.journal().repairs();
        long recordBytes = recordBytes(cage);
        long[] lastSeq = {0};
        double[] lastSeconds = {0};
        Casebook book = Casebook.readWith(AnimalFolder.open(cage.folder()), record -> {
            lastSeq[0] = record.seq();
            lastSeconds[0] = record.seconds();
        });
        return keep(cage, new Edition(book, recordBytes, lastSeq[0], lastSeconds[0], repairs));
    }

    private synchronized @Nullable Edition kept(Cage cage) {
        Edition kept = editions.get(cage.id());
        return kept != null && kept.repairs == cage.journal().repairs() ? kept : null;
    }

    private synchronized Edition keep(Cage cage, Edition edition) {
        editions.remove(cage.id());
        editions.put(cage.id(), edition);
        if (editions.size() > MAX_KEPT) {
            editions.remove(editions.keySet().iterator().next());
        }
        return edition;
    }
}
