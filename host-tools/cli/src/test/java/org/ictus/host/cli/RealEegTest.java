package org.ictus.host.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.ictus.host.Shared;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Trains on each public subject's train/ and scores on its test/. */
class RealEegTest {
    private static final List<String> LABELLED =
            List.of("bonn", "chb01", "chb05", "chb07", "chb09", "chb10", "chb20", "dog1", "rodent-5khz");

    @TempDir
    private Path folder;

    @Test
    @Tag("slow")
    void autoIsAtLeastAsGoodAsThePublishedSpectralSvm() throws IOException {
        int caught = 0;
        int falseAlarms = 0;
        for (String subject : LABELLED) {
            JsonNode score = score(subject, "12bit-200hz");
            caught += score.get("caught").asInt();
            falseAlarms += score.get("falseAlarms").asInt();
        }
        assertThat(caught).isGreaterThanOrEqualTo(43);
        assertThat(falseAlarms).isLessThanOrEqualTo(7);
    }

    @Test
    void fromBaselineAloneItCatchesBothWithNoFalseAlarm() throws IOException {
        List<JsonNode> scores = List.of(score("chb01-long", "12bit-200hz"), score("mouse-200hz", "12bit-200hz"));
        assertThat(scores).allMatch(score -> score.get("caught").asInt() == 1);
        assertThat(scores).allMatch(score -> score.get("falseAlarms").asInt() == 0);
    }

    @Test
    void aWidebandRecordingWorksOnTheWidebandProfile() throws IOException {
        assertThat(score("rodent-5khz", "16bit-12khz").get("caught").asInt()).isGreaterThanOrEqualTo(3);
    }

    private JsonNode score(String subject, String profile) throws IOException {
        Path recordings = Shared.path("recordings").resolve(subject);
        Path image = folder.resolve(subject + ".ictus");
        Run.ok("train", recordings.resolve("train"), "--profile", profile, "--out", image);
        Run.ok("replay", image, recordings.resolve("test"), "--out", folder.resolve(subject));
        String json = Run.ok("score", recordings.resolve("test"), folder.resolve(subject), "--json")
                .out();
        return new ObjectMapper().readTree(json).get("closedLoop");
    }
}
