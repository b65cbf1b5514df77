package org.ictus.host.trial;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.ictus.host.feedback.Feedback;

/**
 * The animals of one report, and what they say together.
 *
 * @param effect with the reviews applied; empty if no animal has events in both arms
 * @param detectorEffect the same with no review applied
 * @param doubts cautions about which folders are one animal
 */
record Trial(
        List<Animal> animals,
        ZoneId zone,
        double horizonSeconds,
        Optional<Effect> effect,
        Optional<Effect> detectorEffect,
        List<String> doubts) {
    static Trial read(Roster roster, ZoneId zone, double horizonSeconds, Feedback feedback) {
        List<Animal> animals = new ArrayList<>();
        roster.read(zone, feedback).forEach((name, parts) -> animals.add(Animal.of(name, parts, zone, horizonSeconds)));
        return new Trial(
                List.copyOf(animals),
                zone,
                horizonSeconds,
                Effect.of(animals.stream().map(Animal::arms).toList()),
                Effect.of(animals.stream().map(Animal::detectorArms).toList()),
                roster.doubts(animals));
    }

    boolean synthetic() {
        return animals.stream().anyMatch(Animal::synthetic);
    }

    /** The animals that have events in both arms. */
    List<Animal> compared() {
        return animals.stream().filter(animal -> animal.arms().comparable()).toList();
    }

    Stream<ReviewedEvent> events() {
        return animals.stream().flatMap(animal -> animal.events().stream());
    }

    long count(Predicate<ReviewedEvent> wanted) {
        return events().filter(wanted).count();
    }

    Totals total() {
        return Totals.sum(animals.stream().map(Animal::total).toList());
    }
}
