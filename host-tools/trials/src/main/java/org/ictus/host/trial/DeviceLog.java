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
import java.util.stream.Stream;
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
    private final Map<Long, LinePattern> patterns = new HashMap<>();
    private final List<AttentionLog.Period> earlierAttention = new ArrayList<>();
    private boolean synthetic;
    private boolean boardUnknown;
    private String device = "";
    private boolean running;

    /** A kind of fault, stop or refusal, on one day. */
    record Incident(LocalDate day, String what) {}

    /** An image and a therapy, from when they were started to the last record of their run. */
    record ProgramSpan(Instant start, Instant end, String device, Payload.Program program, Therapy therapy) {}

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
            programs.add(new ProgramSpan(last.start, utc, last.device, last.program, last.therapy));
        }
        if (payload instanceof Payload.Boot boot) {
            running = false;
            device = boot.device();
            synthetic |= boot.synthetic();
        } else if (payload instanceof Payload.Program program) {
            running = true;
            boardUnknown |= device.isEmpty();
            programs.add(new ProgramSpan(utc, utc, device, program, new ProgramRun(record.seq(), program).therapy()));
        }
        incident(record)
                .ifPresent(
                        what -> incidents.merge(new Incident(LocalDate.ofInstant(utc, zone), what), 1, Integer::sum));
    }

    /** A train's pulses count towards the day on which it began, even after midnight. */
    void addDose(JournalTrain train) {
        days.computeIfAbsent(LocalDate.ofInstant(train.record().utc(), zone), unused -> new Totals())
                .add(
                        train,
                        patterns.computeIfAbsent(
                                train.run().seq(),
                                unused -> LinePattern.of(train.run().therapy())));
    }

    /** An empty log for the records that follow, which knows what is running. */
    DeviceLog successor(boolean sameProgram) {
        DeviceLog next = new DeviceLog(zone);
        next.device = device;
        next.synthetic = synthetic;
        next.running = running && sameProgram;
        if (next.running) {
            ProgramSpan last = programs.get(programs.size() - 1);
            next.programs.add(new ProgramSpan(last.end, last.end, device, last.program, last.therapy));
        }
        return next;
    }

    /** One log of several that are complete, in their order. */
    static DeviceLog of(ZoneId zone, List<DeviceLog> parts) {
        DeviceLog all = new DeviceLog(zone);
        for (DeviceLog part : parts) {
            part.days.forEach((day, totals) ->
                    all.days.merge(day, totals, (first, second) -> Totals.sum(List.of(first, second))));
            part.incidents.forEach((incident, count) -> all.incidents.merge(incident, count, Integer::sum));
            all.programs.addAll(part.programs);
            all.earlierAttention.addAll(part.attention());
            all.synthetic |= part.synthetic;
            all.boardUnknown |= part.boardUnknown;
        }
        return all;
    }

    /** The doses of each day that had a train. */
    NavigableMap<LocalDate, Totals> days() {
        return days;
    }

    SortedMap<Incident, Integer> incidents() {
        return incidents;
    }

    List<AttentionLog.Period> attention() {
        return Stream.concat(earlierAttention.stream(), attention.periods().stream())
                .toList();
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

    /** Whether a program ran after a start whose record is lost. */
    boolean boardUnknown() {
        return boardUnknown;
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
