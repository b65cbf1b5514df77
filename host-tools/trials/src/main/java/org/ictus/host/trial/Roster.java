package org.ictus.host.trial;

import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.ictus.core.Refusal;
import org.ictus.host.feedback.Feedback;
import org.ictus.host.review.AnimalFolder;
import org.ictus.host.text.Printable;
import org.jspecify.annotations.Nullable;

/** Decides which journals are one animal. Where it has to assume, it says so. */
final class Roster {
    static final int MAX_FOLDERS = 500;

    private final List<AnimalFolder> folders = new ArrayList<>();

    /** The animal of each folder that the user has named one for. */
    private final Map<Path, String> named = new HashMap<>();

    /** Animals that the user or a subject code has named, so that a shared device raises no doubt. */
    private final Set<String> settled = new HashSet<>();

    private final List<String> assumptions = new ArrayList<>();
    /** Letter case does not tell subjects apart, so each goes by the user's spelling, or else by the first. */
    private final Map<String, String> spellings = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    Roster(List<Path> unnamed, Map<String, List<Path>> animals) {
        Refusal.unlessWithin(
                "the number of animals' folders",
                unnamed.size() + animals.values().stream().mapToInt(List::size).sum(),
                1,
                MAX_FOLDERS);
        unnamed.forEach(path -> folders.add(AnimalFolder.open(path)));
        animals.forEach((name, paths) -> paths.stream().map(AnimalFolder::open).forEach(folder -> {
            folders.add(folder);
            named.put(folder.path(), Printable.text(name));
        }));
        animals.keySet().forEach(this::spelling);
        Map<Path, Path> seen = new HashMap<>();
        for (AnimalFolder folder : folders) {
            Path earlier = seen.putIfAbsent(folder.state().toAbsolutePath().normalize(), folder.path());
            Refusal.unless(earlier == null, countsTwice(folder.path(), earlier));
        }
    }

    /** Each animal's name, and the parts of journals that it was in. */
    Map<String, List<JournalPart>> read(ZoneId zone, Feedback feedback) {
        Map<Path, String> names = new HashMap<>();
        List<JournalScan> journals = new ArrayList<>();
        try (Feedback.Task task = feedback.start("Reading", folders.size())) {
            for (AnimalFolder folder : folders) {
                JournalScan journal = new JournalScan(folder, zone, journals, this::spelling);
                String own = journal.start()
                        .original()
                        .map(original -> join(journal, original, Objects.requireNonNull(names.get(original))))
                        .orElseGet(() -> named.getOrDefault(folder.path(), name(folder)));
                names.put(folder.path(), own);
                journals.add(journal);
                task.advance(1);
            }
        }
        Map<String, List<JournalPart>> byFolder = new LinkedHashMap<>();
        journals.forEach(
                journal -> byFolder.computeIfAbsent(names.get(journal.folder().path()), unused -> new ArrayList<>())
                        .addAll(journal.parts()));
        Map<String, List<JournalPart>> animals = new LinkedHashMap<>();
        byFolder.forEach((name, parts) -> bySubject(name, parts)
                .forEach((animal, own) -> animals.computeIfAbsent(animal, unused -> new ArrayList<>())
                        .addAll(own)));
        animals.forEach((name, parts) -> Refusal.unless(
                codesOf(parts).size() <= 1,
                "the animal " + name + " would hold events of the subjects " + Printable.list(codesOf(parts))
                        + "; correct --animal, or rename the folder that is called " + name + "."));
        return animals;
    }

    private String spelling(String code) {
        return spellings.computeIfAbsent(code, first -> first);
    }

    private static List<String> codesOf(List<JournalPart> parts) {
        return parts.stream()
                .filter(JournalPart::showsSubject)
                .map(part -> part.subject().code())
                .distinct()
                .toList();
    }

    /**
     * Never mixes two subjects. An assigned subject names its animal in every folder. An image's does not, since one
     * image may have been tried on several animals.
     */
    private Map<String, List<JournalPart>> bySubject(String name, List<JournalPart> parts) {
        List<String> codes = codesOf(parts);
        Set<String> assigned =
                parts.stream().map(part -> part.subject().assigned()).collect(Collectors.toSet());
        Function<String, String> nameOf = code -> Printable.text(
                assigned.contains(code) && !code.isEmpty()
                        ? code
                        : name + " (" + (code.isEmpty() ? "no subject" : code) + ")");
        boolean given = named.containsValue(name);
        if (codes.size() <= 1) {
            boolean identified = !codes.isEmpty() && assigned.contains(codes.get(0));
            if (!codes.isEmpty()
                    && !given
                    && parts.stream()
                            .anyMatch(part -> part.subject().code().isEmpty()
                                    && !part.bouts().isEmpty())) {
                assumptions.add(
                        "Some events in " + name + " are from a time when no subject was named. They count as those of "
                                + Printable.text(codes.get(0)) + ", its only subject.");
            }
            String animal = identified && !given ? nameOf.apply(codes.get(0)) : name;
            settled.addAll(identified || given ? List.of(animal) : List.of());
            return Map.of(animal, parts);
        }
        Refusal.unless(
                !given,
                "--animal " + name + " holds events of the subjects " + Printable.list(codes)
                        + "; give its folders without --animal, to have them told apart.");
        Map<String, List<JournalPart>> split = parts.stream()
                .filter(part ->
                        !part.bouts().isEmpty() || codes.contains(part.subject().code()))
                .collect(Collectors.groupingBy(
                        part -> nameOf.apply(part.subject().code()), LinkedHashMap::new, Collectors.toList()));
        assumptions.add(name + " holds more than one subject, so it counts as "
                + Printable.list(List.copyOf(split.keySet())) + ".");
        settled.addAll(split.keySet());
        return split;
    }

    /** What was assumed about {@code animals}, which were made from what {@link #read} gave. */
    List<String> doubts(List<Animal> animals) {
        List<String> doubts = new ArrayList<>(assumptions);
        Map<String, Set<Animal>> byDevice = new TreeMap<>();
        for (Animal animal : animals) {
            animal.log()
                    .programs()
                    .forEach(span -> byDevice.computeIfAbsent(
                                    span.device(), unused -> Collections.newSetFromMap(new IdentityHashMap<>()))
                            .add(animal));
        }
        byDevice.forEach((device, sharing) -> {
            if (sharing.size() > 1
                    && !device.isEmpty()
                    && !sharing.stream().map(Animal::name).allMatch(settled::contains)) {
                doubts.add("These count as " + sharing.size() + " animals, but share the device id "
                        + Printable.quoted(device) + ": "
                        + ReportText.names(animals.stream().filter(sharing::contains))
                        + ". If they are fewer, as after a change of SD card, the result is wrong. Say"
                        + " whose each folder is, with --animal NAME=FOLDER.");
            }
        });
        return doubts;
    }

    /** For a journal that begins like {@code original}, and so is of the animal that is called {@code name}. */
    private String join(JournalScan journal, Path original, String name) {
        Path path = journal.folder().path();
        String given = named.get(path);
        Refusal.unless(given == null ? journal.start().restored() : given.equals(name), countsTwice(path, original));
        assumptions.add(Printable.text(path + " begins with the same records as " + original)
                + ", as after a restored backup. They count as one animal, and what they share counts once.");
        return name;
    }

    private static String countsTwice(Path folder, @Nullable Path earlier) {
        return folder + ": is the same animal as " + earlier + " and would count twice; give only one of them.";
    }

    private String name(AnimalFolder folder) {
        boolean shared = folders.stream()
                        .map(AnimalFolder::name)
                        .filter(folder.name()::equals)
                        .count()
                > 1;
        return Printable.text(shared ? folder.path().normalize().toString() : folder.name());
    }
}
