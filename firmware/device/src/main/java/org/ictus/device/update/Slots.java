package org.ictus.device.update;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.ictus.hal.Storage;

/**
 * Two slots, of which the confirmed one with the higher generation boots. A new program is written only over the other,
 * and becomes the one that boots by a single small append. A power cut at any point therefore leaves the whole old
 * program or the whole new one.
 */
final class Slots {
    private static final List<String> NAMES = List.of("slot-a", "slot-b");

    private final Storage storage;
    private final Map<String, Slot> slots = new TreeMap<>();
    private final List<String> unreadable = new ArrayList<>();

    Slots(Storage storage) throws IOException {
        this.storage = storage;
        for (String name : storage.list("slot-")) {
            if (NAMES.contains(name)) {
                // A killed process may have left a mark that can be read now but would not survive a power cut.
                storage.sync(name);
                Slot.decode(name, storage.read(name))
                        .ifPresentOrElse(slot -> slots.put(name, slot), () -> unreadable.add(name));
            }
        }
    }

    /** The slot that a restart would run. */
    Optional<Slot> active() {
        return confirmed().max(Comparator.comparingLong(Slot::generation));
    }

    /** The confirmed slot that is not active. */
    Optional<Slot> previous() {
        return confirmed().filter(slot -> slot.name().equals(spareName())).findFirst();
    }

    Optional<Slot> unconfirmed() {
        return slots.values().stream().filter(slot -> slot.generation() == 0).findFirst();
    }

    /** Files that were torn or damaged at the start. */
    List<String> unreadable() {
        return List.copyOf(unreadable);
    }

    /** Replaces the spare slot. */
    Slot stage(byte[] image, String therapy) throws IOException {
        Slot slot = new Slot(spareName(), image, therapy, 0);
        discard(slot.name());
        storage.append(slot.name(), slot.body());
        storage.sync(slot.name());
        slots.put(slot.name(), slot);
        return slot;
    }

    /** Makes {@code slot} the one that boots. */
    void confirm(Slot slot) throws IOException {
        Slot confirmed = slot.withGeneration(active().map(Slot::generation).orElse(0L) + 1);
        storage.append(slot.name(), confirmed.mark());
        storage.sync(slot.name());
        slots.put(slot.name(), confirmed);
    }

    /** Unlike {@link #discard}, it remembers a slot that could not be deleted, so that a second try finds it. */
    void withdraw(Slot slot) throws IOException {
        storage.delete(slot.name());
        slots.remove(slot.name());
    }

    void discard(String name) throws IOException {
        slots.remove(name);
        storage.delete(name);
    }

    /** Oldest first, so that deleting them in turn never brings an older one back. */
    List<Slot> all() {
        return slots.values().stream()
                .sorted(Comparator.comparingLong(Slot::generation))
                .toList();
    }

    private String spareName() {
        return NAMES.get(active().map(Slot::name).equals(Optional.of(NAMES.get(0))) ? 1 : 0);
    }

    private Stream<Slot> confirmed() {
        return slots.values().stream().filter(slot -> slot.generation() > 0);
    }
}
