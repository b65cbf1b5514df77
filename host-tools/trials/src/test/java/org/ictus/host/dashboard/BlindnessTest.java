package org.ictus.host.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.ictus.device.mqtt.Message;
import org.ictus.host.remote.Operator;
import org.ictus.host.review.Script;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BlindnessTest {
    @TempDir
    private Path folder;

    @Test
    void swappingTheArmsChangesNoByteThatThePageGets() {
        List<String> answers = answers("stimulation", "sham");
        assertThat(answers).isEqualTo(answers("sham", "stimulation")).hasSize(4);
        assertThat(answers.get(0)).as("two alarms close together are one event").contains("\"total\":2");
        assertThat(answers.get(2)).contains("14,null", "null,14");
    }

    @Test
    void liveEegIsHiddenUnlessTheDeviceSaysThatItHoldsNoTrain() {
        assertThat(shownPoints(",\"train\":false", true)).isEqualTo(2);
        assertThat(shownPoints(",\"train\":true", true)).isZero();
        assertThat(shownPoints("", true)).isZero();
        assertThat(shownPoints(",\"train\":true", false)).isEqualTo(2);
    }

    @Test
    void ofADetectionOnlyItsTimesReachThePage() {
        PreviewBuffer buffer = new PreviewBuffer(() -> 0, () -> 1);
        for (int frame = 1; frame <= 2; frame++) {
            String features =
                    "{\"frame\":" + frame + ",\"arm\":\"sham\",\"detections\":[{\"alarmSeconds\":3,\"arm\":\"sham\"}]}";
            buffer.addScore(new Message("", features.getBytes(StandardCharsets.UTF_8), false));
        }
        assertThat(buffer.after(0).toString())
                .contains("[{\"alarmSeconds\":3.0,\"endSeconds\":null}]")
                .doesNotContain("sham");
    }

    private static int shownPoints(String trainField, boolean blind) {
        PreviewBuffer buffer = new PreviewBuffer(() -> 0, () -> 1);
        String eeg = "{\"rateHz\":200,\"channels\":[{\"microvolts\":[1,1400]}]" + trainField + "}";
        buffer.addEeg(new Message("", eeg.getBytes(StandardCharsets.UTF_8), false), blind);
        return buffer.after(0).at("/previews/0/channels/0/microvolts").size();
    }

    private List<String> answers(String firstArm, String secondArm) {
        Path data = folder.resolve(firstArm);
        Script.armed()
                .treated(100, 20, firstArm)
                .alarm(125)
                .end(130)
                .treated(300, 20, secondArm)
                .clip(85, 145)
                .clip(285, 335)
                .writeTo(data.resolve("cage"));
        Supplier<Operator> never = () -> {
            throw new AssertionError("an offline cage is never called");
        };
        Cage cage = Cage.in(
                data,
                "cage",
                never,
                never,
                new DashboardContext(() -> 0, () -> Instant.EPOCH, () -> true, warning -> {}));
        cage.journal().takeTurn();
        try (ReviewRoutes reviewRoutes = new ReviewRoutes()) {
            ObjectNode events = reviewRoutes.events(cage);
            Stream<ObjectNode> clips = events.path("events")
                    .valueStream()
                    .map(event -> reviewRoutes.clip(cage, event.path("id").asLong(), Optional.empty()));
            return Stream.concat(Stream.of(cage.toJson(), events), clips)
                    .map(ObjectNode::toString)
                    .toList();
        }
    }
}
