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
        List<Finding> findings,
        List<Spell> spells,
        Ledger ledger,
        NavigableMap<LocalDate, Tally> days,
        List<Tally> hours,
        Arms arms,
        Arms detectorArms,
        Optional<Effect> effect,
        long lostRecords,
        int clockJumps) {
    /** Every time zone's hours start on a quarter of an hour of UTC. */
    private static final long QUARTER_MILLIS = 900_000;

    /** Makes one pass over the journal. */
    static Animal read(String name, AnimalFolder folder, ZoneId zone, double horizonSeconds) {
        Watch watch = new Watch();
        Ledger ledger = new Ledger(zone);
        Casebook book = Casebook.read(folder, record -> {
            watch.add(record);
            ledger.add(record);
        });
        List<Finding> findings = Finding.of(book.bouts(), Reviews.read(book));
        List<Spell> spells = watch.finish();
        NavigableMap<LocalDate, Tally> days = ledger.days();
        List<Tally> hours = Stream.generate(Tally::new).limit(24).toList();
        BiConsumer<Instant, Consumer<Tally>> count = (time, change) -> {
            change.accept(days.computeIfAbsent(LocalDate.ofInstant(time, zone), unused -> new Tally()));
            change.accept(hours.get(time.atZone(zone).getHour()));
        };
        findings.stream()
                .filter(Finding::seizure)
                .forEach(found -> count.accept(found.bout().utc(), tally -> tally.seizures++));
        for (Spell spell : spells) {
            long endMillis = spell.end().toEpochMilli();
            for (long millis = spell.start().toEpochMilli(); spell.state().observed() && millis < endMillis; ) {
                long nextMillis = Math.min(endMillis, millis - Math.floorMod(millis, QUARTER_MILLIS) + QUARTER_MILLIS);
                double seconds = (nextMillis - millis) / 1e3;
                count.accept(Instant.ofEpochMilli(millis), tally -> tally.observedSeconds += seconds);
                millis = nextMillis;
            }
        }
        Arms arms = arms(findings, horizonSeconds);
        return new Animal(
                name,
                findings,
                spells,
                ledger,
                days,
                hours,
                arms,
                arms(Finding.of(book.bouts(), Map.of()), horizonSeconds),
                Effect.of(List.of(arms)),
                book.missingRecords() + ledger.droppedRecords(),
                watch.clockJumps());
    }

    boolean synthetic() {
        return ledger.synthetic();
    }

    Tally total() {
        return Tally.sum(days.values());
    }

    double secondsIn(Spell.State state) {
        return spells.stream()
                .filter(spell -> spell.state() == state)
                .mapToDouble(Spell::seconds)
                .sum();
    }

    Stream<Sham> designs() {
        return arms.outcomes().stream().map(outcome -> outcome.block().design()).distinct();
    }

    private static Arms arms(List<Finding> findings, double horizonSeconds) {
        return new Arms(
                findings.stream().flatMap(found -> found.outcome().stream()).toList(), horizonSeconds);
    }
}
