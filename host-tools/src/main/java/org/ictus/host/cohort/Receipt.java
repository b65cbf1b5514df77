package org.ictus.host.cohort;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.ictus.core.Refusal;
import org.ictus.host.recording.FolderSearch;

/**
 * What a folder of results was made from, and what it should hold. It is written last, inside the folder.
 *
 * @param files the SHA-256 of each, by its path in the folder
 */
record Receipt(int format, Job job, Map<String, String> files, List<Figures> figures, List<String> warnings) {
    static final int FORMAT = 1;

    private static final String FILE = "receipt.json";

    /** Empty if the folder has none. */
    static Optional<Receipt> in(Path folder) {
        Path file = folder.resolve(FILE);
        if (!Files.exists(file)) {
            return Optional.empty();
        }
        Receipt receipt = Stored.read(file, Receipt.class);
        Refusal.unless(
                receipt.format == FORMAT, file + ": is from another version of Ictus; upgrade, or delete its folder.");
        return Optional.of(receipt);
    }

    /** Lists what {@code folder} holds now. */
    static void write(Path folder, Job job, List<Figures> figures, List<String> warnings) {
        Stored.write(folder.resolve(FILE), new Receipt(FORMAT, job, contents(folder), figures, warnings));
    }

    /** Leaves the results in {@code folder}, but as the answer to no job. */
    void revoke(Path folder) {
        Job none = new Job(job.stage(), job.subject(), job.options(), job.paths(), "");
        Stored.write(folder.resolve(FILE), new Receipt(format, none, files, figures, warnings));
    }

    /** Whether {@code folder} holds, unchanged, what {@code wanted} would give. */
    boolean answers(Job wanted, Path folder) {
        return job.fingerprint().equals(wanted.fingerprint())
                && files.entrySet().stream()
                        .allMatch(file -> Files.isRegularFile(folder.resolve(file.getKey()))
                                && Inputs.sha256(folder.resolve(file.getKey())).equals(file.getValue()));
    }

    /** Files that someone else put in {@code folder}. */
    List<String> strangers(Path folder) {
        return names(folder).filter(name -> !files.containsKey(name)).toList();
    }

    private static Map<String, String> contents(Path folder) {
        Map<String, String> files = new TreeMap<>();
        names(folder).forEach(name -> files.put(name, Inputs.sha256(folder.resolve(name))));
        return files;
    }

    private static Stream<String> names(Path folder) {
        return FolderSearch.find(folder, List.of("")).stream()
                .map(file -> folder.relativize(file).toString())
                .filter(name -> !name.equals(FILE));
    }
}
