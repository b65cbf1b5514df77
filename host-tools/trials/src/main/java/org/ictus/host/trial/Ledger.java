package org.ictus.host.trial;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.ictus.core.therapy.LinePattern;
import org.ictus.core.therapy.Therapy;
import org.ictus.device.journal.Kind;
import org.ictus.device.loop.Prompt;
import org.ictus.device.therapy.TherapyFile;

/** Gathers a journal's doses, faults and programs from its records, taken in order. */
final class Ledger {
    private final ZoneId zone;
    private final NavigableMap<LocalDate, Tally> days = new TreeMap<>();
    private final SortedMap<Incident, Integer> incidents =
            new TreeMap<>(Comparator.comparing(Incident::day).thenComparing(Incident::what));
    private final List<Stint> stints = new ArrayList<>();
    private final AttentionLog attention = new AttentionLog();
    private boolean synthetic;
    private String device = "";
    private LinePattern pattern = LinePattern.of(Therapy.MONITOR);
    private boolean running;

    /** The day of the last train, to which its pulses count even after midnight. */
    private Tally trainDay = new Tally();

    private boolean realTrain;
    private long droppedRecords;

    /** A kind of fault, stop or refusal, on one day. */
    record Incident(LocalDate day, String what) {}

    /** An image and a therapy, from when they were started to the last record of their run. */
    record Stint(Instant start, Instant end, String device, String image, Therapy therapy) {}

    Ledger(ZoneId zone) {
        this.zone = zone;
    }

    void add(JsonNode record) {
        if (Kind.PULSE.is(record)) {
            trainDay.addLinePulse(pattern);
            return;
        }
        Instant utc = Instant.parse(record.path("utc").asText());
        LocalDate day = LocalDate.ofInstant(utc, zone);
        attention.add(record, utc);
        if (running && !Kind.BOOT.is(record)) {
            Stint last = stints.remove(stints.size() - 1);
            stints.add(new Stint(last.start, utc, last.device, last.image, last.therapy));
        }
        if (Kind.BOOT.is(record)) {
            running = false;
            device = record.path("device").asText();
            synthetic |= record.path("board").asText().matches("(?s)(simulated|emulated).*");
        } else if (Kind.PROGRAM.is(record)) {
            Therapy therapy = TherapyFile.parse(
                            "the therapy", record.path("therapy").asText())
                    .therapy();
            running = true;
            pattern = LinePattern.of(therapy);
            stints.add(new Stint(utc, utc, device, record.path("image").asText(), therapy));
        } else if (Kind.TRAIN.is(record)) {
            realTrain = !record.path("arm").asText().equals("sham");
            trainDay = days.computeIfAbsent(day, unused -> new Tally());
            trainDay.trains += realTrain ? 1 : 0;
            trainDay.warningTrains += realTrain && Prompt.WARNING.askedFor(record) ? 1 : 0;
            trainDay.shamTrains += realTrain ? 0 : 1;
        } else if (Kind.TRAIN_ENDED.is(record)) {
            boolean cut = !record.path("cut").asText().equals("none");
            trainDay.cutTrains += realTrain && cut ? 1 : 0;
            trainDay.cutShamTrains += !realTrain && cut ? 1 : 0;
        } else if (Kind.TRAIN_REFUSED.is(record) && record.has("episode")) {
            trainDay.refusedRepeats += realTrain ? 1 : 0;
            trainDay.refusedShamRepeats += realTrain ? 0 : 1;
        } else if (Kind.RECORDS_LOST.is(record)) {
            droppedRecords += record.path("count").asLong();
        }
        incident(record).ifPresent(what -> incidents.merge(new Incident(day, what), 1, Integer::sum));
    }

    /** The doses of each day that had a train. */
    NavigableMap<LocalDate, Tally> days() {
        return days;
    }

    SortedMap<Incident, Integer> incidents() {
        return incidents;
    }

    List<AttentionLog.Period> attention() {
        return attention.periods();
    }

    List<Stint> stints() {
        return stints;
    }

    boolean treatedWarnings() {
        return stints.stream().anyMatch(stint -> stint.therapy.timing().treat().warnings());
    }

    /** Whether any part of the journal came from a board that was not wired to a living animal. */
    boolean synthetic() {
        return synthetic;
    }

    /** Records that the device could not write, and so never numbered. */
    long droppedRecords() {
        return droppedRecords;
    }

    private static Optional<String> incident(JsonNode record) {
        if (Kind.FAULT.is(record)) {
            return Optional.of(record.path("fault").asText());
        }
        if (Kind.TRAIN_REFUSED.is(record)) {
            return Optional.of("train-refused: " + record.path("cause").asText());
        }
        if (Kind.BOOT.is(record)
                && record.path("afterCrash").asBoolean()
                && record.path("seq").asLong() > 1) {
            return Optional.of("crash-or-power-cut");
        }
        return Kind.EEG_DROPPED.is(record) || Kind.RECORDS_LOST.is(record)
                ? Optional.of(record.path("kind").asText())
                : Optional.empty();
    }
}
