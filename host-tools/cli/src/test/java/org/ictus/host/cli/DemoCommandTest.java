package org.ictus.host.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DemoCommandTest {
    @TempDir
    private Path folder;

    @Test
    @Tag("slow")
    void theReportStandsAloneAndAgreesWithTheScoreCommand() throws IOException {
        Run.ok("demo", "--out", folder);
        JsonNode score = new ObjectMapper()
                .readTree(Run.ok("score", folder.resolve("test"), folder.resolve("found"), "--json")
                        .out())
                .get("closedLoop");

        assertThat(score.get("caught")).isEqualTo(score.get("seizures"));
        assertThat(score.get("falseAlarms").asInt()).isLessThanOrEqualTo(4);
        assertThat(Files.readString(folder.resolve("report.html")))
                .contains(
                        score.get("caught") + " of " + score.get("seizures"),
                        "<svg",
                        "A seizure cut short",
                        "Threshold",
                        "synthetic")
                .doesNotContain("src=", "http://", "https://");
    }

    @Test
    void everyCommandShowsAnExampleOfItself() {
        List<String> commands = Run.ok("--help")
                .out()
                .lines()
                .dropWhile(line -> !line.equals("Commands:"))
                .takeWhile(line -> !line.isEmpty())
                .filter(line -> line.matches(" {2}\\w+ .*") && !line.startsWith("  help"))
                .map(line -> line.strip().split(" ")[0])
                .toList();
        assertThat(commands).contains("demo", "info", "features", "train", "inspect", "replay", "score");
        for (String command : commands) {
            assertThat(Run.ok(command, "--help").out()).containsPattern("Examples?:\\R  ictus " + command);
        }
    }
}
