package org.ictus.host.trial;

import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.ictus.core.Refusal;
import org.ictus.host.feedback.Feedback;
import org.ictus.host.review.AnimalFolder;
import org.ictus.host.text.Printable;

/**
 * The animals of one report, and what they say together.
 *
 * @param effect with the reviews applied; empty if no animal has events in both arms
 * @param detectorEffect the same with no review applied
 */
record Trial(
        List<Animal> animals,
        ZoneId zone,
        double horizonSeconds,
        Optional<Effect> effect,
        Optional<Effect> detectorEffect) {
    static final int MAX_ANIMALS = 500;

    static Trial read(List<Path> paths, ZoneId zone, double horizonSeconds, Feedback feedback) {
        Refusal.unlessWithin("the number of animals", paths.size(), 1, MAX_ANIMALS);
        List<AnimalFolder> folders = paths.stream().map(AnimalFolder::open).toList();
        List<Animal> animals = new ArrayList<>();
        Map<Object, Path> seen = new HashMap<>();
        try (Feedback.Task task = feedback.start("Reading", folders.size())) {
            for (AnimalFolder folder : folders) {
                refuseSecond(seen, folder.state().toAbsolutePath().normalize(), folder);
                Animal animal = Animal.read(name(folder, folders), folder, zone, horizonSeconds);
                // A copy, or an earlier pull, starts with the same alarm.
                animal.events().stream()
                        .map(ReviewedEvent::bout)
                        .findFirst()
                        .ifPresent(first -> refuseSecond(
                                seen, List.of(first.id(), first.utc(), first.cause(), first.image()), folder));
                animals.add(animal);
                task.advance(1);
            }
        }
        return new Trial(
                List.copyOf(animals),
                zone,
                horizonSeconds,
                Effect.of(animals.stream().map(Animal::arms).toList()),
                Effect.of(animals.stream().map(Animal::detectorArms).toList()));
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

    private static void refuseSecond(Map<Object, Path> seen, Object mark, AnimalFolder folder) {
        Path earlier = seen.putIfAbsent(mark, folder.path());
        Refusal.unless(
                earlier == null,
                folder.path() + ": is the same animal as " + earlier
                        + " and would count twice; give only one of them.");
    }

    private static String name(AnimalFolder folder, List<AnimalFolder> all) {
        boolean shared = all.stream()
                        .map(AnimalFolder::name)
                        .filter(folder.name()::equals)
                        .count()
                > 1;
        return Printable.text(shared ? folder.path().normalize().toString() : folder.name());
    }
}
