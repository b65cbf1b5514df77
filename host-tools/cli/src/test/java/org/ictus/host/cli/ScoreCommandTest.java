package org.ictus.host.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScoreCommandTest {
    @TempDir
    private Path folder;

    private Path events(String stem, String... rows) throws IOException {
        Path file = folder.resolve(stem + "_events.tsv");
        Files.createDirectories(file.getParent());
        String text = "onset duration eventType recordingDuration\n" + String.join("\n", rows);
        return Files.writeString(file, text.replace(' ', '\t'));
    }

    private static JsonNode json(Path reference, Path detected) throws IOException {
        return new ObjectMapper()
                .readTree(Run.ok("score", reference, detected, "--json").out());
    }

    @Test
    void scoresTwoFiles() throws IOException {
        JsonNode score = json(events("a", "100 25 sz n/a"), events("b", "102.5 9 sz 3660", "900 9 sz 3660"));

        assertThat(score.get("closedLoop").toString())
                .startsWith("{\"seizures\":1,\"caught\":1,\"falseAlarms\":1,\"medianDelay\":2.5,"
                        + "\"backgroundSeconds\":3600.0,\"falseAlarmsPerHour\":1.0,");
        assertThat(score.get("szcore").toString()).startsWith("{\"tp\":1,\"fp\":1,\"refTrue\":1,");
    }

    @Test
    void whatIsUndefinedIsNull() throws IOException {
        Path quiet = events("a", "0 60 bckg 60");

        assertThat(json(quiet, quiet).at("/closedLoop/medianDelay").isNull()).isTrue();
        assertThat(json(quiet, quiet).at("/szcore/f1").isNull()).isTrue();
    }

    @Test
    void pairsFoldersByRelativeNameThenByUniqueName() throws IOException {
        events("rat1/day", "100 20 sz 600");
        events("rat2/day", "300 20 sz 600");
        events("rat3/night", "200 20 sz 600");
        events("found/rat1/day", "101 5 sz 600");
        events("found/rat2/day", "302 5 sz 600");
        events("found/night_eeg", "207 5 sz 600");
        events("found/stale", "0 600 bckg 600");

        Run run = Run.ok("score", folder, folder.resolve("found"));

        assertThat(run.out())
                .containsPattern("rat2.day_events.tsv +1 +1 +2.00 +0")
                .contains("caught 3 of 3 seizures, median delay 2.00 s; 0 false alarms", "F1 1.00");
        assertThat(run.err()).contains("warning: not scored", "stale_events.tsv");
    }

    @Test
    void refusesWhatWouldGiveAWrongFigure() throws IOException {
        Path reference = events("labels/a", "100 20 sz 600");
        events("labels/b", "100 20 sz 600");
        Path detected = events("found/a", "101 5 sz 300");

        assertThat(Run.refused("score", reference, detected)).contains("300 s", "600 s");
        assertThat(Run.refused("score", reference.getParent(), detected.getParent()))
                .contains("b_events.tsv: has no detections");
        assertThat(Run.refused("score", reference.getParent(), detected)).contains("two folders");
        assertThat(Run.refused("score", reference.getParent(), folder.resolve("gone")))
                .contains("no such file");
        assertThat(Run.refused("score", reference.getParent(), Files.createDirectory(folder.resolve("empty"))))
                .contains("no file named like");
    }
}
