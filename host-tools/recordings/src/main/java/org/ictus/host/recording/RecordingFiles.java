package org.ictus.host.recording;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.ictus.core.Refusal;
import org.ictus.device.file.FileRefusals;
import org.ictus.host.text.Printable;

/** Turns the paths on a command line into recordings. */
public final class RecordingFiles {
    private static final List<String> LABEL_ENDINGS = List.of("_events.tsv", "_events.csv", "_events.txt");

    private RecordingFiles() {}

    /** Each file as given, whatever its name, and the recordings below each folder: sorted, and each only once. */
    public static List<Path> find(List<Path> paths) {
        return find(paths, unused -> {});
    }

    /** The same, with a warning of what is passed over although it might be a recording. */
    public static List<Path> find(List<Path> paths, Consumer<String> warnings) {
        if (paths.isEmpty()) {
            throw new Refusal("no recording was named; give a file or a folder.");
        }
        Map<Path, Path> byPlace = new HashMap<>();
        for (Path path : paths) {
            for (Path file : expand(path, warnings)) {
                byPlace.putIfAbsent(place(file), file);
            }
        }
        // Sorting by place makes the order independent of how the paths were spelt.
        return byPlace.entrySet().stream()
                .sorted(Map.Entry.comparingByKey())
                .map(Map.Entry::getValue)
                .toList();
    }

    /** The file's name without its extension. */
    public static String stem(Path recording) {
        String name = String.valueOf(recording.getFileName());
        int dot = name.lastIndexOf('.');
        return dot > 0 ? name.substring(0, dot) : name;
    }

    /** The files beside {@code recording} that would hold its labels, whether or not they exist. */
    public static List<Path> labelPlaces(Path recording) {
        return LABEL_ENDINGS.stream()
                .map(ending -> recording.resolveSibling(stem(recording) + ending))
                .toList();
    }

    /** Whether the name of {@code file} is that of labels. */
    public static boolean isLabels(Path file) {
        return Formats.endsIn(file, LABEL_ENDINGS);
    }

    /** Whether the name of {@code file} can only be that of a recording. */
    public static boolean isSurelyRecording(Path file) {
        return Formats.byEnding(file).filter(Format::endingIsProof).isPresent();
    }

    private static boolean isPreferred(Path file) {
        return Formats.byEnding(file).filter(Format::isPreferred).isPresent();
    }

    static Path only(Path folder, Consumer<String> warnings) {
        List<Path> files = expand(folder, warnings);
        Refusal.unless(
                files.size() == 1,
                folder + ": is a folder of " + files.size() + " recordings; give one of them, such as " + files.get(0)
                        + ".");
        return files.get(0);
    }

    private static List<Path> expand(Path path, Consumer<String> warnings) {
        FileRefusals.requireExists(path);
        if (!Files.isDirectory(path)) {
            return List.of(path);
        }
        List<Path> files = search(path, warnings);
        if (files.isEmpty()) {
            throw new Refusal(path + ": has no recording (" + String.join(" ", Formats.endings())
                    + ") in it or below it; give the folder with the recordings.");
        }
        return files;
    }

    /** Beside sure recordings, a table or a .mat file is more likely a result, so it counts only if it has labels. */
    private static List<Path> search(Path folder, Consumer<String> warnings) {
        List<Path> candidates = FolderSearch.find(folder, Formats.endings()).stream()
                .filter(file -> !isLabels(file) && Formats.headerOf(file).isEmpty())
                .filter(file -> Formats.byEnding(file).orElseThrow().mayHoldSamples(file))
                .sorted(Comparator.comparing((Path file) -> !isPreferred(file))
                        .thenComparing(file -> !isSurelyRecording(file)))
                .toList();
        boolean anySure = candidates.stream().anyMatch(RecordingFiles::isSurelyRecording);
        Set<Path> stems = new HashSet<>();
        List<Path> files = new ArrayList<>();
        List<String> passedOver = new ArrayList<>();
        for (Path file : candidates) {
            boolean likely = !anySure
                    || isSurelyRecording(file)
                    || labelPlaces(file).stream().anyMatch(Files::exists);
            // A converted file and its original would share their labels, and count each seizure twice.
            if (likely && (stems.add(file.resolveSibling(stem(file))) || isPreferred(file))) {
                files.add(file);
            } else {
                passedOver.add(Printable.text(folder.relativize(file).toString()));
            }
        }
        if (!passedOver.isEmpty()) {
            warnings.accept(folder + ": passed over " + Printable.list(passedOver)
                    + ", as copies or no recordings; name such a file to include it.");
        }
        return files;
    }

    /** Only the folder is resolved: a link to a recording has labels of its own beside it. */
    private static Path place(Path file) {
        try {
            return file.toAbsolutePath().resolveSibling("").toRealPath().resolve(file.getFileName());
        } catch (IOException e) {
            throw FileRefusals.cannotRead(file, e);
        }
    }
}
