package org.ictus.host.review;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.ictus.core.Refusal;
import org.ictus.device.file.FileRefusals;
import org.ictus.device.journal.EventReader;

/** The events of an animal's journal as it was when read. It does not change, so threads may share it. */
public final class Casebook {
    /** The most of a clip that is shown on either side of its event. */
    private static final double MARGIN_SECONDS = 60;

    private final AnimalFolder folder;
    private final NavigableMap<Long, Bout> bouts = new TreeMap<>();
    private final Map<Long, Footage> footage = new HashMap<>();
    private final long missingRecords;

    private Casebook(AnimalFolder folder, List<OpenBout> found, long missingRecords) {
        this.folder = folder;
        this.missingRecords = missingRecords;
        for (OpenBout open : found) {
            Bout bout = open.toBout();
            bouts.put(bout.id(), bout);
            footage.put(bout.id(), open.footage(folder));
        }
    }

    /** Changes nothing, so the device or a {@code pull} may be running. */
    public static Casebook read(AnimalFolder folder) {
        return read(folder, record -> {});
    }

    /** Also shows every record to {@code alongside}, which saves a second pass over a long journal. */
    public static Casebook read(AnimalFolder folder, Consumer<JsonNode> alongside) {
        BoutFinder finder = new BoutFinder();
        try {
            long missingRecords = EventReader.readAll(folder.storage(), record -> {
                finder.add(record);
                alongside.accept(record);
            });
            return new Casebook(folder, finder.bouts(), missingRecords);
        } catch (IOException e) {
            throw FileRefusals.cannotRead(folder.state(), e);
        } catch (Refusal cause) {
            throw cause.at(folder.state());
        }
    }

    public AnimalFolder folder() {
        return folder;
    }

    /** How many records the journal's numbering shows to be lost. */
    public long missingRecords() {
        return missingRecords;
    }

    /** Oldest first, with their arms. */
    public List<Bout> bouts() {
        return List.copyOf(bouts.values());
    }

    /** Oldest first. */
    public List<BlindEvent> blindEvents() {
        return bouts.values().stream().map(BlindEvent::of).toList();
    }

    /** An event's masked EEG in at most {@code maxPoints} a channel; empty if the journal no longer holds it. */
    public Optional<Clip> clip(long id, int maxPoints) {
        Bout bout = bout(id);
        return Clip.read(
                footage(id), bout.alarmSeconds() - MARGIN_SECONDS, bout.endSeconds() + MARGIN_SECONDS, maxPoints);
    }

    Bout bout(long id) {
        Bout bout = bouts.get(id);
        if (bout == null) {
            throw new Refusal(folder.path() + ": has no event " + id + "; list its events again.");
        }
        return bout;
    }

    Footage footage(long id) {
        return Objects.requireNonNull(footage.get(id));
    }
}
