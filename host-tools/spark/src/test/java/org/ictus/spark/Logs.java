package org.ictus.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Waits on what other processes print. The test's own timeout ends a wait that is in vain. */
final class Logs {
    static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();

    private Logs() {}

    /** Returns the first group of {@code pattern} once a whole line of {@code log} has it. */
    static String await(Process process, Path log, String pattern) throws IOException, InterruptedException {
        while (true) {
            boolean alive = process.isAlive();
            String text = new String(Files.readAllBytes(log), StandardCharsets.UTF_8);
            Matcher found = Pattern.compile(pattern + ".*\n").matcher(text);
            if (found.find()) {
                return found.group(1);
            }
            assertThat(alive).as(text).isTrue();
            Thread.sleep(50);
        }
    }
}
