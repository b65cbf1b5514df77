package org.ictus.host.review;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.ictus.core.Refusal;
import org.ictus.device.file.FileRefusals;
import org.ictus.device.journal.JournalReader;
import org.ictus.device.journal.JournalRecord;
import org.ictus.host.event.EventBuilder;
import org.ictus.host.event.JournalDetection;
import org.ictus.host.event.JournalGap;
import org.ictus.host.event.JournalTrain;

/** The events of an animal's journal as it was when read. It does not change, so threads may share it. */
public final class Casebook {
    /** The most of a clip that is shown on either side of its event. */
    private static final double MARGIN_SECONDS = 60;

    /** An alarm is timed by its frame, and so may be this far out of order with the records around it. */
    private static final double SKEW_SECONDS = 1;

    private static final int MAX_EVENTS = 1_000_000;

    private final AnimalFolder folder;
    private final NavigableMap<Long, Bout> bouts = new TreeMap<>();
    private final Map<Long, EventEeg> eeg = new HashMap<>();
    private final List<JournalTrain> trains = new ArrayList<>();
    private final long missingRecords;
    private final List<JournalGap> gaps;
    private final String losses;
    private final String blindLosses;

    private Casebook(AnimalFolder folder, BiConsumer<JournalRecord, JsonNode> alongside) throws IOException {
        this.folder = folder;
        Map<Long, List<JournalDetection>> events = new HashMap<>();
        Map<Long, TrainMask> masks = new HashMap<>();
        EventBuilder builder = new EventBuilder(
                detection -> events.computeIfAbsent(detection.event(), unused -> new ArrayList<>(1))
                        .add(detection),
                trains::add);
        JournalReader.Damage damage = JournalReader.read(folder.storage(), (record, json) -> {
            builder.add(record);
            masks.computeIfAbsent(builder.run().seq(), unused -> new TrainMask(builder.run()))
                    .see(record);
            alongside.accept(record, json);
            Refusal.unless(
                    events.size() <= MAX_EVENTS,
                    "holds more than the " + MAX_EVENTS + " events that can be listed; check its detector.");
        });
        missingRecords = damage.missingRecords();
        gaps = builder.gaps();
        losses = builder.losses(damage, /* blind= */ false);
        blindLosses = builder.losses(damage, /* blind= */ true);
        List<JournalGap> hiding = gaps.stream().filter(JournalGap::mayHideTrain).toList();
        events.forEach((id, detections) -> {
            JournalDetection first = detections.get(0);
            TrainMask mask = Objects.requireNonNull(masks.get(first.run().seq()));
            bouts.put(id, Bout.of(detections, mask.therapy()));
            eeg.put(
                    id,
                    new EventEeg(
                            folder,
                            first.run(),
                            mask,
                            hiding,
                            first.record().frame(),
                            first.record().seconds()));
        });
    }

    /** Changes nothing, so the device or a {@code pull} may be running. */
    public static Casebook read(AnimalFolder folder) {
        return read(folder, record -> {});
    }

    /** Also shows every record to {@code alongside}, which saves a second pass over a long journal. */
    public static Casebook read(AnimalFolder folder, Consumer<JsonNode> alongside) {
        return open(folder, (record, json) -> alongside.accept(json));
    }

    /** The same, with typed records. */
    public static Casebook readWith(AnimalFolder folder, Consumer<JournalRecord> alongside) {
        return open(folder, (record, json) -> alongside.accept(record));
    }

    private static Casebook open(AnimalFolder folder, BiConsumer<JournalRecord, JsonNode> alongside) {
        try {
            return new Casebook(folder, alongside);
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

    /** What damage cost, in sentences; or nothing. */
    public String losses() {
        return losses;
    }

    /** As much of that as a reviewer may know. */
    public String blindLosses() {
        return blindLosses;
    }

    /** Oldest first, with their arms. */
    public List<Bout> bouts() {
        return List.copyOf(bouts.values());
    }

    /** Oldest first, those of no event among them. */
    public List<JournalTrain> trains() {
        return List.copyOf(trains);
    }

    /** Oldest first. */
    public List<BlindEvent> blindEvents() {
        return bouts.values().stream().map(BlindEvent::of).toList();
    }

    /** An event's masked EEG in at most {@code maxPoints} a channel; empty if the journal no longer holds it. */
    public Optional<Clip> clip(long id, int maxPoints) {
        Bout bout = bout(id);
        return Clip.read(eeg(id), bout.alarmSeconds() - MARGIN_SECONDS, bout.endSeconds() + MARGIN_SECONDS, maxPoints);
    }

    /** Whether some of the EEG that {@link #clip} would show is damaged. */
    public boolean clipDamaged(long id) {
        return eeg(id).damaged(bout(id).alarmSeconds() - MARGIN_SECONDS, bout(id).endSeconds() + MARGIN_SECONDS);
    }

    /** Whether a gap in the records may have taken the alarm that gave an event this id. */
    boolean mayHaveLost(long id) {
        return gaps.stream()
                .anyMatch(gap ->
                        id / 1e3 >= gap.fromSeconds() - SKEW_SECONDS && id / 1e3 <= gap.toSeconds() + SKEW_SECONDS);
    }

    Bout bout(long id) {
        Bout bout = bouts.get(id);
        if (bout == null) {
            throw new Refusal(folder.path() + ": has no event " + id + "; list its events again.");
        }
        return bout;
    }

    EventEeg eeg(long id) {
        return Objects.requireNonNull(eeg.get(id));
    }
}
