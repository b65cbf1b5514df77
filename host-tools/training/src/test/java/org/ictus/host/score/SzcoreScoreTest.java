package org.ictus.host.score;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ictus.host.score.Marks.events;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.OptionalDouble;
import org.ictus.host.Shared;
import org.ictus.host.label.Events;
import org.junit.jupiter.api.Test;

class SzcoreScoreTest {
    @Test
    void agreesWithTheTimescoringLibrary() throws IOException {
        JsonNode cases = new ObjectMapper()
                .readTree(Shared.path("formats/szcore-cases.json").toFile())
                .get("cases");

        assertThat(cases).hasSize(60).allSatisfy(expected -> {
            SzcoreScore score = SzcoreScore.of(side(expected, "reference"), side(expected, "hypothesis"));
            assertThat(score)
                    .isEqualTo(new SzcoreScore(
                            expected.get("tp").asInt(),
                            expected.get("fp").asInt(),
                            expected.get("refTrue").asInt(),
                            expected.get("duration").asLong()));
            check(score.sensitivity(), expected.get("sensitivity"));
            check(score.precision(), expected.get("precision"));
            check(score.f1(), expected.get("f1"));
            check(score.falsePositivesPerDay(), expected.get("fpRate"));
        });
    }

    @Test
    void anEventWithinOneSecondStillCounts() {
        Events detected = events(1000.5, 100.2, 100.4, 500, 500, 1000.5, 1000.5);

        assertThat(SzcoreScore.of(events(1000.5, 100, 130), detected)).isEqualTo(new SzcoreScore(1, 2, 1, 1000));
    }

    @Test
    void cutsTimesDownToWholeSeconds() {
        Events reference = events(1000, 100.9, 130.9);

        assertThat(SzcoreScore.of(reference, events(1000, 189.9, 195)).truePositives())
                .isOne();
        assertThat(SzcoreScore.of(reference, events(1000, 190.1, 195)).truePositives())
                .isZero();
    }

    @Test
    void aNestedEventDoesNotShortenItsParent() {
        SzcoreScore score = SzcoreScore.of(events(1000, 100, 400, 150, 160), events(1000, 390, 395));

        assertThat(score.plus(score)).isEqualTo(new SzcoreScore(2, 0, 2, 2000));
    }

    private static Events side(JsonNode testCase, String name) {
        double[] edges = testCase.get(name)
                .valueStream()
                .flatMap(JsonNode::valueStream)
                .mapToDouble(JsonNode::asDouble)
                .toArray();
        return events(testCase.get("duration").asDouble(), edges);
    }

    private static void check(OptionalDouble actual, JsonNode expected) {
        assertThat(actual.orElse(-1)).isCloseTo(expected.asDouble(-1), within(1e-9));
    }
}
