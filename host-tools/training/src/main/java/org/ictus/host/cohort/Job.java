package org.ictus.host.cohort;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * One stage of one subject: a plain command line but for its {@code --out}, to be run in the manifest's folder.
 *
 * @param paths the positional arguments
 * @param fingerprint changes with the command line and with any file that it reads
 */
public record Job(Stage stage, String subject, List<String> options, List<String> paths, String fingerprint) {
    private static final String FILE = "job.json";

    /** Reads what the coordinator left in a job's scratch {@code folder}. */
    public static Job read(Path folder) {
        return JsonFiles.read(folder.resolve(FILE), Job.class);
    }

    void write(Path folder) {
        JsonFiles.write(folder.resolve(FILE), this);
    }

    /** What follows the command's name, for results in {@code folder}. */
    public List<String> arguments(Path folder) {
        List<String> arguments = new ArrayList<>(options);
        arguments.addAll(
                switch (stage) {
                    case TRAIN -> List.of("--out=" + imageIn(folder, subject));
                    case COMPARE -> List.of("--json", "--out=" + folder.resolve("methods.html"));
                    case REPLAY -> List.of("--out=" + folder.resolve("found"));
                });
        arguments.add("--");
        arguments.addAll(paths);
        return arguments;
    }

    /** The name under which the command's standard output is kept. */
    String outputName() {
        return stage == Stage.COMPARE ? "methods.json" : "output.txt";
    }

    static Path imageIn(Path folder, String subject) {
        return folder.resolve(subject + ".ictus");
    }
}
