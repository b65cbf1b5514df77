package org.ictus.host.cohort;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.ictus.core.Refusal;
import org.ictus.device.file.FileRefusals;
import org.ictus.device.file.Output;
import org.ictus.device.file.WholeFile;

/**
 * What a folder of results was made from, and what it should hold. It is written last, inside the folder.
 *
 * @param files the SHA-256 of each, by its path in the folder
 */
record ResultReceipt(int format, Job job, Map<String, String> files, List<Figures> figures, List<String> warnings) {
    static final int FORMAT = 1;

    private static final String FILE = "receipt.json";

    /** Empty if the folder has none. */
    static Optional<ResultReceipt> in(Path folder) {
        Path file = folder.resolve(FILE);
        if (!Files.exists(file)) {
            return Optional.empty();
        }
        ResultReceipt receipt = JsonFiles.read(file, ResultReceipt.class);
        Refusal.unless(
                receipt.format == FORMAT, file + ": is from another version of Ictus; upgrade, or delete its folder.");
        return Optional.of(receipt);
    }

    /** Lists what {@code folder} holds now. */
    static void write(Path folder, Job job, List<Figures> figures, List<String> warnings) {
        JsonFiles.write(folder.resolve(FILE), new ResultReceipt(FORMAT, job, contents(folder), figures, warnings));
    }

    /** Leaves the results in {@code folder}, but as the answer to no job. */
    void revoke(Path folder) {
        Job none = new Job(job.stage(), job.subject(), job.options(), job.paths(), "");
        JsonFiles.write(folder.resolve(FILE), new ResultReceipt(format, none, files, figures, warnings));
    }

    /** Whether {@code folder} holds, unchanged, what {@code wanted} would give. */
    boolean answers(Job wanted, Path folder) {
        return job.fingerprint().equals(wanted.fingerprint())
                && files.entrySet().stream()
                        .allMatch(file -> Files.isRegularFile(folder.resolve(file.getKey()))
                                && WholeFile.sha256(folder.resolve(file.getKey()))
                                        .equals(file.getValue()));
    }

    /** Files that someone else put in {@code folder}, or changed there. */
    List<String> strangers(Path folder) {
        return names(folder)
                .filter(name ->
                        !files.containsKey(name) || !files.get(name).equals(WholeFile.sha256(folder.resolve(name))))
                .toList();
    }

    static boolean isBare(Path folder) {
        return !Files.exists(folder.resolve(FILE)) && names(folder).findAny().isEmpty();
    }

    private static Map<String, String> contents(Path folder) {
        Map<String, String> files = new TreeMap<>();
        names(folder).forEach(name -> files.put(name, WholeFile.sha256(folder.resolve(name))));
        return files;
    }

    /** Hidden files too, since they would be deleted with the rest, but not the one that macOS leaves everywhere. */
    private static Stream<String> names(Path folder) {
        try (Stream<Path> all = Files.walk(folder)) {
            return all
                    .filter(path -> !Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS) && !path.endsWith(".DS_Store"))
                    // It changes when a command writes beside the results, which stay valid.
                    .filter(path -> !path.endsWith(Output.LIST_NAME))
                    .map(file -> folder.relativize(file).toString())
                    .filter(name -> !name.equals(FILE))
                    .sorted()
                    .toList()
                    .stream();
        } catch (IOException e) {
            throw FileRefusals.cannotRead(folder, e);
        }
    }
}
