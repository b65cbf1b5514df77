package org.ictus.host.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.assertj.core.data.Offset;
import org.ictus.host.Shared;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Holds the reader to what edfio, EDFlib and MNE give for files from many writers. */
class PublicFilesTest {
    private static final ObjectMapper JSON = new ObjectMapper();

    @TestFactory
    Stream<DynamicTest> agreesWithIndependentReaders() throws IOException {
        JsonNode files =
                JSON.readTree(Shared.path("formats/expected.json").toFile()).get("files");
        return files.properties().stream()
                .map(file -> dynamicTest(file.getKey(), () -> check(file.getKey(), file.getValue())));
    }

    @Test
    void placesRecordsByTheirStamps() {
        Played played = Played.of(Shared.path("formats/edf/edfreader_edfPlusD.edf"), 200, "squarewave");

        assertThat(played.spans()).extracting(FrameSpan::first).containsExactly(0L, 400L, 800L, 2400L, 3000L, 3800L);
        assertThat(played.spans()).extracting(FrameSpan::frames).containsExactly(200L, 200L, 1200L, 200L, 200L, 200L);
    }

    private static void check(String name, JsonNode expected) {
        List<String> warnings = new ArrayList<>();
        Recording recording = Recording.open(Shared.path("formats/" + name), warnings::add);

        if (expected.get("start").isNull()) {
            assertThat(recording.start()).isEmpty();
        } else {
            assertThat(recording.start().orElseThrow())
                    .isCloseTo(LocalDateTime.parse(expected.get("start").asText()), within(1, ChronoUnit.MICROS));
        }
        int records = expected.get("records").asInt();
        double recordSeconds = expected.get("recordDuration").asDouble();
        double lastStart = expected.path("recordStarts").path(records - 1).asDouble((records - 1) * recordSeconds);
        assertThat(recording.durationSeconds()).isCloseTo(lastStart + recordSeconds, within(1e-9));
        List<SignalSummary> summaries = SignalSummary.of(recording);
        assertThat(summaries).hasSize(expected.get("signals").size());
        for (int i = 0; i < summaries.size(); i++) {
            checkSignal(recording, i, summaries.get(i), expected.get("signals").get(i));
        }
        checkAnnotations(recording.annotations(), expected.get("annotations"));
        assertThat(warnings).hasSize(name.contains("truncated") || name.contains("minus1") ? 1 : 0);
    }

    private static void checkSignal(Recording recording, int index, SignalSummary summary, JsonNode expected) {
        Signal signal = summary.signal();
        assertThat(signal.label()).isEqualTo(expected.get("label").asText());
        assertThat(signal.unit()).isEqualTo(expected.get("unit").asText());
        assertThat(signal.rate().hertz()).isCloseTo(expected.get("rate").asDouble(), within(1e-9));
        assertThat(signal.samples()).isEqualTo(expected.get("samples").asLong());
        assertThat(summary.samplesOutOfRange())
                .isEqualTo(expected.path("samplesOutsideDigitalRange").asLong(0));
        if (expected.get("mean").isNull()) {
            assertThat(summary.mean()).isEmpty();
            return;
        }
        Signal.Range range = signal.range().orElseThrow();
        Offset<Double> tolerance = within(1e-9 * (range.high() - range.low()));
        assertThat(summary.mean()).hasValueCloseTo(expected.get("mean").asDouble(), tolerance);
        double[] first = new double[5];
        try (SampleReader reader = recording.samples(List.of(new SampleReader.Column(index, 1)))) {
            reader.nextSegment();
            reader.read(0, first, 0, 1, first.length);
        }
        assertThat(first).containsExactly(JSON.convertValue(expected.get("first5"), double[].class), tolerance);
    }

    private static void checkAnnotations(List<Annotation> annotations, JsonNode expected) {
        assertThat(annotations).hasSize(expected.size());
        for (int i = 0; i < annotations.size(); i++) {
            Annotation annotation = annotations.get(i);
            assertThat(annotation.text()).isEqualTo(expected.get(i).get("text").asText());
            assertThat(annotation.onsetSeconds())
                    .isCloseTo(expected.get(i).get("onset").asDouble(), within(2e-6));
            assertThat(annotation.durationSeconds().orElse(-1))
                    .isCloseTo(expected.get(i).get("duration").asDouble(-1), within(2e-6));
        }
    }
}
