package org.ictus.host.trial;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.ictus.core.therapy.Sham;
import org.ictus.host.review.AnimalFolder;
import org.ictus.host.review.Casebook;
import org.ictus.host.review.Reviews;

/**
 * All that the report needs of one animal, which is a small part of its journal.
 *
 * @param days by local date
 * @param hours the 24 hours of the local day, summed over all days
 * @param arms with the reviews applied
 * @param detectorArms as the detector saw them, with no event left out
 * @param effect of this animal alone, if it has events in both arms
 */
record Animal(
        String name,
        List<ReviewedEvent> events,
        List<StateInterval> intervals,
        DeviceLog log,
        NavigableMap<LocalDate, Totals> days,
        List<Totals> hours,
        Arms arms,
        Arms detectorArms,
        Optional<Effect> effect,
        long lostRecords,
        int clockJumps) {
    /** Every time zone's hours start on a quarter of an hour of UTC. */
    private static final long QUARTER_MILLIS = 900_000;

    /** Makes one pass over the journal. */
    static Animal read(String name, AnimalFolder folder, ZoneId zone, double horizonSeconds) {
        StateTracker states = new StateTracker();
        DeviceLog log = new DeviceLog(zone);
        Casebook book = Casebook.readWith(folder, record -> {
            states.add(record);
            log.add(record);
        });
        log.addDoses(book.trains());
        List<ReviewedEvent> events = ReviewedEvent.of(book.bouts(), Reviews.read(book));
        List<StateInterval> intervals = states.finish();
        NavigableMap<LocalDate, Totals> days = log.days();
        List<Totals> hours = Stream.generate(Totals::new).limit(24).toList();
        BiConsumer<Instant, Consumer<Totals>> count = (time, change) -> {
            change.accept(days.computeIfAbsent(LocalDate.ofInstant(time, zone), unused -> new Totals()));
            change.accept(hours.get(time.atZone(zone).getHour()));
        };
        events.stream()
                .filter(ReviewedEvent::seizure)
                .forEach(found -> count.accept(found.bout().utc(), totals -> totals.seizures++));
        for (StateInterval interval : intervals) {
            long endMillis = interval.end().toEpochMilli();
            for (long millis = interval.start().toEpochMilli(); interval.state().observed() && millis < endMillis; ) {
                long nextMillis = Math.min(endMillis, millis - Math.floorMod(millis, QUARTER_MILLIS) + QUARTER_MILLIS);
                double seconds = (nextMillis - millis) / 1e3;
                count.accept(Instant.ofEpochMilli(millis), totals -> totals.observedSeconds += seconds);
                millis = nextMillis;
            }
        }
        Arms arms = arms(events, horizonSeconds);
        return new Animal(
                name,
                events,
                intervals,
                log,
                days,
                hours,
                arms,
                arms(ReviewedEvent.of(book.bouts(), Map.of()), horizonSeconds),
                Effect.of(List.of(arms)),
                book.missingRecords() + log.droppedRecords(),
                states.clockJumps());
    }

    boolean synthetic() {
        return log.synthetic();
    }

    Totals total() {
        return Totals.sum(days.values());
    }

    double secondsIn(StateInterval.State state) {
        return intervals.stream()
                .filter(interval -> interval.state() == state)
                .mapToDouble(StateInterval::seconds)
                .sum();
    }

    Stream<Sham> designs() {
        return arms.outcomes().stream().map(outcome -> outcome.block().design()).distinct();
    }

    private static Arms arms(List<ReviewedEvent> events, double horizonSeconds) {
        return new Arms(
                events.stream().flatMap(found -> found.outcome().stream()).toList(), horizonSeconds);
    }
}
