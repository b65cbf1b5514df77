package org.ictus.host.trial;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.ictus.device.journal.JournalRecord;
import org.ictus.device.journal.Payload;
import org.jspecify.annotations.Nullable;

/**
 * Finds how far a journal is the same as one that was read before, as a copy is, or a card that was restored from a
 * backup. Starts, programs and alarms stand for the rest.
 */
final class SharedStart {
    private final Map<Long, Integer> hashes = new HashMap<>();
    private final NavigableMap<Long, Long> missingUpTo = new TreeMap<>();
    private final Set<Long> boots = new HashSet<>();
    private final List<SharedStart> alike;
    private final Path folder;
    private @Nullable SharedStart original;
    private long lastSeq;
    private boolean sharesAlarm;
    private boolean restored;

    SharedStart(Path folder, List<SharedStart> earlier) {
        this.folder = folder;
        this.alike = new ArrayList<>(earlier);
    }

    /** Takes the records in order. Returns whether this is the first of the journal's own, after some shared alarms. */
    boolean partsAt(JournalRecord record) {
        Payload payload = record.payload();
        boolean boot = payload instanceof Payload.Boot;
        if (boot || payload instanceof Payload.Program || payload instanceof Payload.Alarm) {
            hashes.put(record.seq(), record.hashCode());
        }
        boots.addAll(boot ? List.of(record.seq()) : List.of());
        if (record.seq() > lastSeq + 1) {
            missingUpTo.put(lastSeq + 1, record.seq());
        }
        lastSeq = record.seq();
        if (alike.isEmpty()) {
            return false;
        }
        original = alike.get(0);
        alike.removeIf(other -> !other.mayHold(lastSeq, hashes.get(lastSeq)));
        if (!alike.isEmpty()) {
            sharesAlarm |=
                    payload instanceof Payload.Alarm && alike.get(0).hashes.containsKey(lastSeq);
            return false;
        }
        restored = lastSeq <= original.lastSeq && (boot || original.boots.contains(lastSeq));
        return sharesAlarm;
    }

    /** The folder of the earlier journal that this one shares events with. */
    Optional<Path> original() {
        return sharesAlarm && original != null ? Optional.of(original.folder) : Optional.empty();
    }

    /** Whether the two part at a restart, so that each has events of its own. */
    boolean restored() {
        return restored;
    }

    /** Whether no record was the journal's own. */
    boolean whollyShared() {
        return sharesAlarm && !alike.isEmpty();
    }

    private boolean mayHold(long seq, @Nullable Integer hash) {
        Map.Entry<Long, Long> gap = missingUpTo.floorEntry(seq);
        return seq <= lastSeq && (Objects.equals(hashes.get(seq), hash) || (gap != null && seq < gap.getValue()));
    }
}
