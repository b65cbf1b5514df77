package org.ictus.host.cohort;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/**
 * A JVM that does one job, so that a crash or a full heap takes no other subject with it. Spark's executors run this
 * class too, with none of Ictus's libraries, so it needs only the JDK.
 *
 * @param folder where it runs
 * @param arguments what follows {@code java}
 */
public record Launch(String folder, List<String> arguments) implements Serializable {
    /** Starts the line in which the JVM says why it failed. */
    public static final String FAILURE = "ictus: ";

    /** Starts a line in which the JVM says how far it has come. */
    public static final String PROGRESS = "progress: ";

    /** What {@code -XX:+ExitOnOutOfMemoryError} exits with. */
    private static final int OUT_OF_MEMORY = 3;

    private static final int KILLED = 128 + 9;

    /** Options that open a port, which only one JVM can have. */
    private static final Pattern NOT_INHERITED =
            Pattern.compile("-agentlib:jdwp.*|-Xrunjdwp.*|-Dcom\\.sun\\.management\\.jmxremote.*");

    /** This JVM's options, which hold ICTUS_JAVA_OPTS. */
    static List<String> inheritedOptions() {
        return ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                .filter(option -> !NOT_INHERITED.matcher(option).matches())
                .toList();
    }

    /** This machine's, which on a cluster need not be where the coordinator has it. */
    static ProcessBuilder java(List<String> arguments) {
        List<String> command = new ArrayList<>(arguments);
        command.add(0, Path.of(System.getProperty("java.home"), "bin", "java").toString());
        return new ProcessBuilder(command);
    }

    /** For the started JVM to call. Its input ends when its parent does, even by kill -9, and then so does it. */
    public static void dieWithParent(Runnable death) {
        Thread watcher = new Thread(
                () -> {
                    try {
                        System.in.transferTo(OutputStream.nullOutputStream());
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    } finally {
                        death.run();
                    }
                },
                "ictus-parent");
        watcher.setDaemon(true);
        watcher.start();
    }

    /** Runs it to its end. Returns why it failed, in one sentence, or the empty text. */
    public String run(Consumer<String> progress) throws IOException, InterruptedException {
        if (!new File(folder).isDirectory()) {
            return folder + ": is not on the worker; mount it at the same path on every machine.";
        }
        Process process = java(arguments)
                .directory(new File(folder))
                .redirectErrorStream(true)
                .start();
        try (BufferedReader lines = process.inputReader(StandardCharsets.UTF_8)) {
            String sentence = "";
            String last = "";
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                if (line.startsWith(PROGRESS)) {
                    progress.accept(line.substring(PROGRESS.length()));
                } else if (line.startsWith(FAILURE)) {
                    sentence = line.substring(FAILURE.length());
                } else if (!line.isBlank() && !line.startsWith("\t")) {
                    last = line;
                }
            }
            int exitCode = process.waitFor();
            return exitCode == 0 ? "" : sentence.isEmpty() ? unexplained(exitCode, last) : sentence;
        } finally {
            process.destroyForcibly();
        }
    }

    private static String unexplained(int exitCode, String lastLine) {
        return switch (exitCode) {
            case OUT_OF_MEMORY -> "ran out of memory; give it more in the manifest, as in memory = \"8g\".";
            case KILLED -> "was killed, perhaps because the machine ran out of memory; run again with fewer --jobs.";
            default ->
                "its Java ended with code " + exitCode + (lastLine.isEmpty() ? "" : " (" + lastLine + ")")
                        + "; check its memory and ICTUS_JAVA_OPTS, and run again.";
        };
    }
}
