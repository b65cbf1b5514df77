package org.ictus.host.trial;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ictus.core.therapy.Sham;
import org.ictus.host.review.Review;

/**
 * All that the report needs of one animal, which is a small part of its journal.
 *
 * @param days by local date
 * @param hours the 24 hours of the local day, summed over all days
 * @param arms with the reviews applied
 * @param detectorArms as the detector saw them, with no event left out
 * @param parts the stretches of journal that it was in, by their start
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

        List<JournalPart> parts) {
    /** Every time zone's hours start on a quarter of an hour of UTC. */
    private static final long QUARTER_MILLIS = 900_000;

    /** Two boards' clocks may differ by this much. */
    private static final long OVERLAP_SECONDS = 120;

    static Animal of(String name, List<JournalPart> unordered, ZoneId zone, double horizonSeconds) {
        List<JournalPart> parts = unordered.stream()
                .sorted(Comparator.comparing(JournalPart::start))
                .toList();
        DeviceLog log = DeviceLog.of(zone, parts.stream().map(JournalPart::log).toList());
        List<ReviewedEvent> events = events(parts, JournalScan::reviews);
        List<StateInterval> intervals = intervals(parts);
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
        boolean reviewed = events.stream().anyMatch(event -> event.status() != ReviewedEvent.Status.UNREVIEWED);
        Arms detectorArms = reviewed ? arms(events(parts, journal -> Map.of()), horizonSeconds) : arms;
        return new Animal(name, events, intervals, log, days, hours, arms, detectorArms, parts);
    }

    /** Of this animal alone, if it has events in both arms. */
    Optional<Effect> effect() {
        return Effect.of(List.of(arms));
    }

    List<JournalScan> journals() {
        return parts.stream().map(JournalPart::journal).distinct().toList();
    }

    /** Whether two of its journals ran at once, by their clocks. */
    boolean overlaps() {
        return journals().size() > 1
                && IntStream.range(1, intervals.size())
                        .anyMatch(i -> intervals
                                .get(i)
                                .start()
                                .plusSeconds(OVERLAP_SECONDS)
                                .isBefore(intervals.get(i - 1).end()));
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

    private static List<ReviewedEvent> events(
            List<JournalPart> parts, Function<JournalScan, Map<Long, Review>> reviews) {
        return parts.stream()
                .flatMap(part ->
                        ReviewedEvent.of(part.journal().folder().path(), part.bouts(), reviews.apply(part.journal()))
                                .stream())
                .toList();
    }

    /**
     * One journal's stay in its own order, whatever its clock did. Several are merged, with no device on in between.
     */
    private static List<StateInterval> intervals(List<JournalPart> parts) {
        if (parts.size() == 1) {
            return parts.get(0).intervals();
        }
        List<StateInterval> merged = new ArrayList<>();
        parts.stream()
                .flatMap(part -> part.intervals().stream())
                .filter(interval -> interval.state() != StateInterval.State.OFF)
                .sorted(Comparator.comparing(StateInterval::start))
                .forEachOrdered(interval -> {
                    Instant end = merged.isEmpty()
                            ? interval.start()
                            : merged.get(merged.size() - 1).end();
                    if (interval.start().isAfter(end)) {
                        merged.add(new StateInterval(
                                StateInterval.State.OFF,
                                end,
                                Duration.between(end, interval.start()).toMillis() / 1e3));
                    }
                    merged.add(interval);
                });
        return merged;
    }

    private static Arms arms(List<ReviewedEvent> events, double horizonSeconds) {
        return new Arms(
                events.stream().flatMap(found -> found.outcome().stream()).toList(), horizonSeconds);
    }
}
