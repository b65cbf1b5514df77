package org.ictus.host.label;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ictus.core.Refusal;
import org.ictus.host.recording.FolderSearch;
import org.ictus.host.recording.RecordingFiles;
import org.ictus.host.text.Printable;

/** Pairs the events files of a folder of labels with those of a folder of detections. */
final class EventsFolders {
    private EventsFolders() {}

    /**
     * Maps each reference file, in order, to the detected file with the same relative name, or else to the one with
     * the same file name if that name occurs once in each folder. A reference with no partner is refused, since
     * leaving it out would hide its misses, and taking it as silent would flatter the false-alarm rate.
     */
    static Map<Path, Path> pair(
            Path referenceFolder, Path detectedFolder, Predicate<Path> labelled, Consumer<String> warnings) {
        List<Path> references = references(referenceFolder, detectedFolder, labelled);
        List<Path> detections =
                some(detectedFolder, files(detectedFolder, referenceFolder, List.of(EventsFile.SUFFIX)));
        Map<String, List<Path>> byPath = group(detections, detectedFolder::relativize);
        Map<String, List<Path>> byName = group(detections, Path::getFileName);
        Map<String, List<Path>> referencesByName = group(references, Path::getFileName);
        Map<Path, Path> pairs = new LinkedHashMap<>();
        for (Path reference : references) {
            Path relative = referenceFolder.relativize(reference);
            Path expected = detectedFolder.resolve(stem(relative) + EventsFile.SUFFIX);
            String name = key(reference.getFileName());
            List<Path> partners = Files.exists(expected) ? List.of(expected) : byPath.get(key(relative));
            if (partners == null && List.of(reference).equals(referencesByName.get(name))) {
                partners = byName.get(name);
            }
            if (partners == null || partners.size() != 1) {
                throw new Refusal(reference + ": has no detections (looked for " + expected
                        + "); replay that recording too, or score a folder without it.");
            }
            pairs.put(reference, partners.get(0));
        }
        List<Path> unpaired = new ArrayList<>(detections);
        unpaired.removeAll(Set.copyOf(pairs.values()));
        if (!unpaired.isEmpty()) {
            warnings.accept("not scored, since " + referenceFolder + " has no labels for them: "
                    + Printable.list(unpaired.stream().map(Path::toString).toList()) + ".");
        }
        return pairs;
    }

    /**
     * The files of detections in {@code folder} that {@code sheet} has labels for. Warns of the rest, on both sides.
     */
    static List<Path> coveredBy(LabelSet sheet, Path folder, Consumer<String> warnings) {
        List<String> names = sheet.recordings();
        Refusal.unless(
                !names.isEmpty() || sheet.isLog(),
                folder + " is a folder but " + sheet.file()
                        + " is a file about one recording; give two events files or two folders.");
        List<Path> detections = some(folder, files(folder, sheet.file(), List.of(EventsFile.SUFFIX)));
        Map<Boolean, List<Path>> covered = detections.stream()
                .collect(Collectors.partitioningBy(file ->
                        names.isEmpty() || names.stream().anyMatch(name -> LabelSet.names(name, stem(file)))));
        List<Path> scored = covered.getOrDefault(true, List.of());
        Refusal.unless(
                !scored.isEmpty(),
                sheet.file() + ": names none of the recordings in " + folder
                        + "; call the detections of x.edf x_events.tsv.");
        List<String> left = Stream.concat(
                        names.stream()
                                .filter(name -> scored.stream().noneMatch(file -> LabelSet.names(name, stem(file)))),
                        covered.getOrDefault(false, List.of()).stream().map(Path::toString))
                .toList();
        if (!left.isEmpty()) {
            warnings.accept("not scored, since they lack labels or detections: " + Printable.list(left) + ".");
        }
        return scored;
    }

    /** The path of the recording that a file of labels or a recording stands for, without an extension. */
    static Path stem(Path file) {
        return file.resolveSibling(RecordingFiles.stem(file).replaceFirst("(?i)_events$", ""));
    }

    /** One file for each recording: its events file, or else itself if it is {@code labelled} in another way. */
    private static List<Path> references(Path folder, Path other, Predicate<Path> labelled) {
        List<Path> all = files(folder, other, List.of(""));
        Map<String, Path> byKey = new TreeMap<>();
        for (String ending : List.of(".tsv", "")) {
            all.stream()
                    .filter(file ->
                            RecordingFiles.isLabels(file) && file.toString().endsWith(ending))
                    .forEach(file -> byKey.putIfAbsent(key(file), file));
        }
        for (Path file : all) {
            if (RecordingFiles.isSurelyRecording(file) && !byKey.containsKey(key(file)) && labelled.test(file)) {
                byKey.put(key(file), file);
            }
        }
        return some(folder, byKey.values().stream().sorted().toList());
    }

    /** Leaves out the other folder's files when it lies inside this one. */
    private static List<Path> files(Path folder, Path other, List<String> endings) {
        Path otherPlace = place(other);
        boolean otherIsOutside = place(folder).startsWith(otherPlace);
        return FolderSearch.find(folder, endings).stream()
                .filter(file -> otherIsOutside || !place(file).startsWith(otherPlace))
                .toList();
    }

    private static List<Path> some(Path folder, List<Path> files) {
        Refusal.unless(
                !files.isEmpty(),
                folder + ": has no file named like x" + EventsFile.SUFFIX
                        + " in it or below it; give the folder with the events files.");
        return files;
    }

    private static Path place(Path path) {
        return path.toAbsolutePath().normalize();
    }

    private static Map<String, List<Path>> group(List<Path> files, Function<Path, Path> name) {
        return files.stream().collect(Collectors.groupingBy(file -> key(name.apply(file))));
    }

    /** The same for {@code x_events.tsv} and for the {@code x_eeg_events.tsv} that a BIDS recording's stem gives. */
    private static String key(Path name) {
        return EventsFile.BIDS_MODALITY.matcher(stem(name).toString()).replaceFirst("");
    }
}
