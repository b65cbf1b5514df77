package org.ictus.host.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The command in a JVM of its own, for what needs a real process: a small heap, a signal, a kill. */
final class Child {
    private Child() {}

    /** Standard output and standard error both go to {@code log}. */
    static Process start(String heap, Path log, Object... words) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx" + heap,
                "-cp",
                System.getProperty("java.class.path"),
                Ictus.class.getName()));
        Arrays.stream(words).map(Object::toString).forEach(command::add);
        return new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
    }

    /** Waits until {@code log} shows {@code text}. The limit only keeps a broken build from hanging. */
    static void awaitOutput(Process process, Path log, String text) throws IOException, InterruptedException {
        for (int tries = 0;
                tries < 3000 && process.isAlive() && !Files.readString(log).contains(text);
                tries++) {
            Thread.sleep(20);
        }
        assertThat(Files.readString(log)).contains(text);
    }
}
