package org.ictus.host.trial;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.ictus.core.therapy.LinePattern;
import org.ictus.core.therapy.Therapy;
import org.ictus.device.journal.JournalRecord;
import org.ictus.device.journal.Payload;
import org.ictus.host.event.JournalTrain;
import org.ictus.host.event.ProgramRun;

/** Gathers a journal's doses, faults and programs from its records, taken in order. */
final class DeviceLog {
    private final ZoneId zone;
    private final NavigableMap<LocalDate, Totals> days = new TreeMap<>();
    private final SortedMap<Incident, Integer> incidents =
            new TreeMap<>(Comparator.comparing(Incident::day).thenComparing(Incident::what));
    private final List<ProgramSpan> programs = new ArrayList<>();
    private final AttentionLog attention = new AttentionLog();
    private boolean synthetic;
    private String device = "";
    private boolean running;
    private long droppedRecords;

    /** A kind of fault, stop or refusal, on one day. */
    record Incident(LocalDate day, String what) {}

    /** An image and a therapy, from when they were started to the last record of their run. */
    record ProgramSpan(Instant start, Instant end, String device, String image, Therapy therapy) {}

    DeviceLog(ZoneId zone) {
        this.zone = zone;
    }

    void add(JournalRecord record) {
        Payload payload = record.payload();
        if (payload instanceof Payload.Pulse) {
            return;
        }
        Instant utc = record.utc();
        attention.add(record);
        if (running && !(payload instanceof Payload.Boot)) {
            ProgramSpan last = programs.remove(programs.size() - 1);
            programs.add(new ProgramSpan(last.start, utc, last.device, last.image, last.therapy));
        }
        if (payload instanceof Payload.Boot boot) {
            running = false;
            device = boot.device();
            synthetic |= boot.synthetic();
        } else if (payload instanceof Payload.Program program) {
            running = true;
            programs.add(new ProgramSpan(
                    utc, utc, device, program.image(), new ProgramRun(record.seq(), program).therapy()));
        } else if (payload instanceof Payload.RecordsLost lost) {
            droppedRecords += lost.count();
        }
        incident(record)
                .ifPresent(
                        what -> incidents.merge(new Incident(LocalDate.ofInstant(utc, zone), what), 1, Integer::sum));
    }

    /** A train's pulses count towards the day on which it began, even after midnight. */
    void addDoses(List<JournalTrain> trains) {
        Map<Long, LinePattern> patterns = new HashMap<>();
        for (JournalTrain train : trains) {
            days.computeIfAbsent(LocalDate.ofInstant(train.record().utc(), zone), unused -> new Totals())
                    .add(
                            train,
                            patterns.computeIfAbsent(
                                    train.run().seq(),
                                    unused -> LinePattern.of(train.run().therapy())));
        }
    }

    /** The doses of each day that had a train. */
    NavigableMap<LocalDate, Totals> days() {
        return days;
    }

    SortedMap<Incident, Integer> incidents() {
        return incidents;
    }

    List<AttentionLog.Period> attention() {
        return attention.periods();
    }

    List<ProgramSpan> programs() {
        return programs;
    }

    boolean treatedWarnings() {
        return programs.stream().anyMatch(span -> span.therapy.timing().treat().warnings());
    }

    /** Whether any part of the journal came from a board that was not wired to a living animal. */
    boolean synthetic() {
        return synthetic;
    }

    /** Records that the device could not write, and so never numbered. */
    long droppedRecords() {
        return droppedRecords;
    }

    private static Optional<String> incident(JournalRecord record) {
        Payload payload = record.payload();
        if (payload instanceof Payload.Faulted fault) {
            return Optional.of(fault.fault());
        } else if (payload instanceof Payload.TrainRefused refused) {
            return Optional.of("train-refused: " + refused.cause());
        } else if (payload instanceof Payload.Boot boot && boot.afterCrash() && record.seq() > 1) {
            return Optional.of("crash-or-power-cut");
        }
        boolean loss = payload instanceof Payload.EegDropped || payload instanceof Payload.RecordsLost;
        return loss ? Optional.of(record.kind()) : Optional.empty();
    }
}
