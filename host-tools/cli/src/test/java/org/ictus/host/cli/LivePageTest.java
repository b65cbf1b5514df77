package org.ictus.host.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.ictus.device.journal.Kind;
import org.ictus.device.mqtt.Message;
import org.ictus.device.mqtt.Topics.Leaf;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the live view draws, read back from its pixels. */
@Tag("browser")
class LivePageTest {
    private static final List<String> PLOTS = List.of(".eeg", ".score");
    private static final String READING = ".live .reading";

    @TempDir
    private Path folder;

    @ParameterizedTest
    @CsvSource({"1366,768", "390,740"})
    void aDevicesAlarmIsMarkedWhereItsJournalHasIt(int widthPx, int heightPx) throws IOException {
        try (Ward ward = new Ward(folder);
                Browser page = new Browser(widthPx, heightPx)) {
            ward.startDevice();
            page.visit(ward.link());
            page.awaitText(".card", "Armed");
            page.click(".card h2 a");
            ward.runUntil(Ward.ONSETS_SECONDS[0] - 30);
            page.awaitText(".live", "Score, in spreads");
            page.awaitText(READING, " s ago");
            assertThat(page.evaluate("document.querySelector('" + READING + "').dataset.tone"))
                    .isEqualTo("bad");
            for (String plot : PLOTS) {
                assertThat(page.pixels(plot, "bad", 0, 1)).as(plot).isGreaterThan(100);
            }
            Ward.await(() -> page.pixels(".score", "seizure-wash", 0.8, 0.9), count -> count > 1000);
            page.checkLayout("alarm");

            JsonNode span = Ward.await(
                    () -> lastScore(ward).at("/detections/0"),
                    it -> it.path("endSeconds").isNumber());
            Ward.await(() -> ward.lab.recorded(Kind.DETECTION_ENDED, "frame"), frames -> !frames.isEmpty());
            assertThat(span.path("alarmSeconds").asDouble()).isEqualTo(recorded(ward, Kind.ALARM, "frame") / 200);
            assertThat(span.path("endSeconds").asDouble())
                    .isCloseTo(
                            recorded(ward, Kind.DETECTION_ENDED, "frame") / 200
                                    - recorded(ward, Kind.DETECTION_ENDED, "quietSeconds"),
                            within(1e-3));
            page.awaitTrue("document.querySelector('" + READING + "').dataset.tone === ''");
            assertThat(page.errors()).isEmpty();
        }
    }

    @Test
    void aHighScoreIsNoAlarmAndLostPreviewsAreAGap() throws IOException {
        try (Ward ward = new Ward(folder);
                Browser page = new Browser(1366, 768);
                ScriptedCages cages = new ScriptedCages(ward.broker)) {
            cages.runArmed("cage1");
            page.visit(ward.link());
            page.awaitText(".card", "Armed");
            page.click(".card h2 a");
            AtomicInteger step = new AtomicInteger();
            Ward.await(
                    () -> {
                        cages.send(
                                "cage1",
                                Leaf.FEATURES,
                                score(step.incrementAndGet(), 1).without("detections"));
                        return String.valueOf(page.evaluate("document.querySelector('.live')?.innerText"));
                    },
                    shown -> shown.contains("Alarms are not marked"));

            // The 20 s on show are 10,000 to 10,020 s. Nothing comes from 10,005 to 10,010 s.
            IntStream.concat(IntStream.range(10_000, 10_005), IntStream.range(10_010, 10_020))
                    .forEach(second -> {
                        cages.send("cage1", Leaf.EEG, eeg(second));
                        IntStream.rangeClosed(1, 4)
                                .forEach(part -> cages.send("cage1", Leaf.FEATURES, score(4 * second + part, 9)));
                    });
            cages.send("cage1", Leaf.FEATURES, score(40_081, 9.5));
            page.awaitText(READING, "9.5 against 7.0");
            assertThat(page.evaluate("document.querySelector('" + READING + "').dataset.tone"))
                    .isEqualTo("");
            for (String plot : PLOTS) {
                assertThat(page.pixels(plot, "bad", 0, 1) + page.pixels(plot, "seizure-wash", 0, 1))
                        .as(plot)
                        .isZero();
            }
            assertThat(page.pixels(".score", "accent", 0.27, 0.47)).isZero();
            assertThat(page.pixels(".score", "accent", 0.55, 0.75)).isGreaterThan(100);
            assertThat(page.pixels(".eeg", "trace", 0.27, 0.47)).isZero();
            assertThat(page.pixels(".eeg", "trace", 0.55, 0.75)).isPositive();

            ObjectNode late = score(40_082, 1);
            late.putArray("detections")
                    .addObject()
                    .put("alarmSeconds", 10_012.5)
                    .put("endSeconds", 10_016.5);
            cages.send("cage1", Leaf.FEATURES, late);
            page.awaitText(READING, "1.0 against 7.0");
            for (String plot : PLOTS) {
                assertThat(page.pixels(plot, "bad", 0.595, 0.605)).as(plot).isGreaterThan(100);
                assertThat(page.pixels(plot, "seizure-wash", 0.78, 0.795))
                        .as(plot)
                        .isGreaterThan(100);
                assertThat(page.pixels(plot, "seizure-wash", 0, 0.59) + page.pixels(plot, "seizure-wash", 0.81, 1))
                        .as(plot)
                        .isZero();
            }
            page.checkLayout("gap");
            assertThat(page.errors()).isEmpty();
        }
    }

    /** The units are those that docs/training.md and docs/methods.md give for each way to train. */
    @Test
    void eachKindOfDetectorNamesItsUnit() throws IOException {
        try (Ward ward = new Ward(folder)) {
            Path baseline = Eeg.labelled(folder.resolve("quiet.edf"), 900, 1);
            Path unlabelled = folder.resolve("quiet.ictus");
            Path evolved = folder.resolve("gpaf.ictus");
            Run.ok("train", baseline, "--profile=12bit-200hz", "--out", unlabelled);
            Run.ok(
                    "train",
                    ward.lab.recording,
                    "--profile=12bit-200hz",
                    "--method=gpaf",
                    "--population=20",
                    "--generations=1",
                    "--out",
                    evolved);
            ward.lab.start("board", ward.broker);
            List<Path> images = List.of(ward.lab.image, unlabelled, evolved);
            List<String> units = List.of("log-odds", "octaves", "votes");
            for (int i = 0; i < images.size(); i++) {
                Run.ok(ward.lab.to("flash", images.get(i)));
                Ward.await(() -> lastScore(ward).path("unit").asText(), units.get(i)::equals);
            }
        }
    }

    private static JsonNode lastScore(Ward ward) {
        return ward.get("/" + Lab.ID + "/previews?after=0")
                .path("previews")
                .valueStream()
                .filter(preview -> preview.has("threshold"))
                .reduce(Message.object(), (earlier, later) -> later);
    }

    private static double recorded(Ward ward, Kind kind, String field) {
        return Double.parseDouble(ward.lab.recorded(kind, field).get(0));
    }

    private static ObjectNode score(int step, double score) {
        return Message.parse(
                        "{\"threshold\": 7, \"stepSeconds\": 0.25, \"scoreUnit\": \"log-odds\", \"detections\": []}")
                .put("frame", 50 * step)
                .put("seconds", step / 4.0)
                .put("score", score);
    }

    private static ObjectNode eeg(int second) {
        ObjectNode eeg =
                Message.object().put("seconds", second).put("rateHz", 200).put("train", false);
        IntStream.range(0, 200)
                .map(point -> point % 2 * 100)
                .forEach(eeg.putArray("channels").addObject().put("name", "a").putArray("microvolts")::add);
        return eeg;
    }
}
