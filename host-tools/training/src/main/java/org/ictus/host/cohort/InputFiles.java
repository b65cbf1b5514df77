package org.ictus.host.cohort;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ictus.core.Refusal;
import org.ictus.device.cli.Shell;
import org.ictus.device.file.FileRefusals;
import org.ictus.device.file.ImageFile;
import org.ictus.device.file.WholeFile;
import org.ictus.host.recording.FolderSearch;
import org.ictus.host.recording.RecordingFiles;

/** Finds the files that a job may read, and notices when they change. It errs towards too many. */
final class InputFiles {
    /** Labels, profiles and images are known by their bytes. Weeks of signal cannot be read at every resumption. */
    private static final long MAX_HASHED_BYTES = 1 << 20;

    /** Recordings whose other parts have other names. */
    private static final Pattern IN_PARTS =
            Pattern.compile("(?i).*\\.(vhdr|oebin)|info\\.rhd|(amplifier|continuous)\\.dat");

    /** Labels for any recording in their folder. */
    private static final Pattern SUMMARY = Pattern.compile(".*summary\\.txt|seizures-list.*\\.txt");

    private static final Pattern AFTER_STEM = Pattern.compile("(_i?eeg)?(_events)?(\\.[^.]*)?$");

    /** The stem that summaries are listed under, which no file can have. */
    private static final String ANY_STEM = "/";

    private final Path base;
    private final Path results;

    /** By folder and stem. A whole study may lie in one folder, which must not be listed once for each file. */
    private final Map<Path, Map<String, List<Path>>> listings = new HashMap<>();

    /** Both are real paths: the manifest's folder, and the one whose files are never inputs. */
    InputFiles(Path base, Path results) {
        this.base = base;
        this.results = results;
    }

    /** A job, and how much it has to read. */
    record Survey(Job job, long bytes) {}

    /** {@code image} is for a replay. */
    Survey survey(Stage stage, ManifestEntry subject, Optional<String> image) {
        List<String> options = subject.options(stage);
        List<String> paths = new ArrayList<>();
        Set<Path> files = new TreeSet<>();
        image.ifPresent(name -> {
            paths.add(name);
            files.add(base.resolve(name));
        });
        subject.recordings(stage).stream().flatMap(this::expand).forEach(name -> {
            paths.add(name);
            files.addAll(behind(base.resolve(name)));
        });
        // Such as a profile or a table of labels.
        options.stream()
                .map(option -> base.resolve(option.substring(option.indexOf('=') + 1)))
                .filter(Files::isRegularFile)
                .forEach(files::add);
        List<String> facts = new ArrayList<>(List.of(new Shell.Version().getVersion()[0], stage.word()));
        facts.addAll(options);
        facts.addAll(paths);
        long bytes = 0;
        for (Path file : files) {
            BasicFileAttributes seen = attributes(file);
            boolean small = seen.isRegularFile() && seen.size() <= MAX_HASHED_BYTES && Files.isReadable(file);
            facts.add((file.startsWith(base) ? base.relativize(file) : file).toString());
            facts.add(small ? WholeFile.sha256(file) : seen.size() + " " + seen.lastModifiedTime());
            bytes += seen.size();
        }
        String fingerprint = ImageFile.sha256(String.join("\0", facts).getBytes(StandardCharsets.UTF_8));
        return new Survey(new Job(stage, subject.name(), options, paths, fingerprint), bytes);
    }

    /** There is no shell to do this. A star counts only in the last part of a path, and matches no labels. */
    private Stream<String> expand(String written) {
        Path path = Path.of(written);
        String last = name(path);
        if (!last.contains("*")) {
            return Stream.of(written);
        }
        String pattern = Stream.of(last.split("\\*+", -1)).map(Pattern::quote).collect(Collectors.joining(".*"));
        Predicate<String> matches = Pattern.compile(pattern).asMatchPredicate();
        List<String> found = beside(base.resolve(path)).values().stream()
                .flatMap(List::stream)
                .filter(file -> matches.test(name(file)) && !RecordingFiles.isLabels(file) && !file.equals(results))
                .sorted()
                .map(file -> path.resolveSibling(name(file)).toString())
                .toList();
        Refusal.unless(!found.isEmpty(), base.resolve(path) + ": matches nothing; check the path.");
        return found.stream();
    }

    private List<Path> behind(Path path) {
        if (Files.isDirectory(path)) {
            Refusal.unless(
                    !results.startsWith(real(path)),
                    path + ": holds the results too, which could be taken for recordings; give --out another folder.");
            return below(path);
        }
        FileRefusals.requireExists(path);
        if (IN_PARTS.matcher(name(path)).matches()) {
            return below(real(path.resolveSibling("")));
        }
        Stream<Path> related = Stream.of(stem(path), ANY_STEM)
                .flatMap(stem -> beside(path).getOrDefault(stem, List.of()).stream())
                .filter(Files::isRegularFile);
        return Stream.concat(Stream.of(path), related).toList();
    }

    private List<Path> below(Path folder) {
        return FolderSearch.find(folder, List.of("")).stream()
                .filter(file -> !file.startsWith(results) && Files.exists(file))
                .toList();
    }

    private Map<String, List<Path>> beside(Path path) {
        return listings.computeIfAbsent(path.resolveSibling(""), folder -> {
            try (Stream<Path> files = Files.list(folder)) {
                return files.filter(file -> !name(file).startsWith("."))
                        .collect(Collectors.groupingBy(InputFiles::stem));
            } catch (IOException e) {
                throw FileRefusals.cannotRead(folder, e);
            }
        });
    }

    /** The same for a recording and its labels. */
    private static String stem(Path file) {
        String name = name(file).toLowerCase(Locale.ROOT);
        return SUMMARY.matcher(name).matches()
                ? ANY_STEM
                : AFTER_STEM.matcher(name).replaceFirst("");
    }

    static Path real(Path path) {
        try {
            return path.toRealPath();
        } catch (IOException e) {
            throw FileRefusals.cannotRead(path, e);
        }
    }

    private static BasicFileAttributes attributes(Path file) {
        try {
            return Files.readAttributes(file, BasicFileAttributes.class);
        } catch (IOException e) {
            throw FileRefusals.cannotRead(file, e);
        }
    }

    private static String name(Path path) {
        return String.valueOf(path.getFileName());
    }
}
