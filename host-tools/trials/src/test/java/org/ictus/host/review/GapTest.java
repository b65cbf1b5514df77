package org.ictus.host.review;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ictus.device.file.Words;
import org.ictus.device.journal.Kind;
import org.ictus.host.export.Export;
import org.ictus.host.feedback.Feedback;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a lost record does to the events around it. */
class GapTest {
    @TempDir
    Path folder;

    private static List<String> told(Casebook book) {
        return book.bouts().stream()
                .map(bout -> Math.round(bout.alarmSeconds()) + "-" + Math.round(bout.endSeconds())
                        + (bout.ended() ? "" : "+")
                        + bout.treatment().map(first -> " x" + first.trains()).orElse(""))
                .toList();
    }

    @ParameterizedTest
    @EnumSource(Kind.class)
    void anyKindThatIsLostInAnEventCensorsThatOneAlone(Kind kind) {
        Casebook book = Script.armed()
                .treated(100, 20, "sham")
                .alarm(200)
                .lose()
                .at(205, Words.of(kind))
                .end(220)
                .treated(300, 20, "sham")
                .writeTo(folder);

        assertThat(told(book)).containsExactly("100-120 x1", "200-220+", "300-320 x1");
        assertThat(book.losses())
                .isEqualTo("1 record is damaged or missing, before 222 s (2026-03-01T00:03:42Z). Detections that a"
                        + " gap censors: 1.");
    }

    @Test
    void aLostEndNeverJoinsTwoEvents() {
        Casebook book = Script.armed()
                .alarm(100)
                .train(100, "sham")
                .lose()
                .end(103)
                .treated(108, 20, "sham")
                .writeTo(folder);

        assertThat(told(book)).containsExactly("100-101+ x1", "108-128 x1");
    }

    @Test
    void whatFollowsALostAlarmIsGivenToNoOtherEvent() {
        Casebook book = Script.armed()
                .treated(100, 20, "sham")
                .lose()
                .treated(200, 50, "stimulation")
                .treated(300, 20, "sham")
                .writeTo(folder);

        assertThat(told(book)).containsExactly("100-120 x1", "300-320 x1");
        assertThat(book.losses()).endsWith("Detections that lost their alarm, and are left out: 1.");
    }

    @Test
    void aLostAlarmThatWouldHaveJoinedAnEventCensorsIt() {
        Casebook book = Script.armed()
                .treated(100, 20, "sham")
                .lose()
                .treated(125, 50, "sham")
                .writeTo(folder);

        assertThat(told(book)).containsExactly("100-120+ x1");
    }

    @Test
    void anEndAndTheNextAlarmLostTogetherDoNotLengthenTheFirst() {
        Casebook book = Script.armed()
                .alarm(100)
                .train(100, "sham")
                .lose()
                .end(110)
                .lose()
                .treated(200, 50, "stimulation")
                .treated(300, 20, "sham")
                .writeTo(folder);

        assertThat(told(book)).containsExactly("100-101+ x1", "300-320 x1");
    }

    @Test
    void lostPulsesThatTheTrainCountedCostNothing() {
        Casebook book = Script.armed()
                .alarm(100)
                .at(100, "train", "startNanos", 100e9, "arm", "stimulation", "prompt", "alarm")
                .at(100, "pulse")
                .lose()
                .at(100.1, "pulse")
                .lose()
                .at(100.2, "pulse")
                .at(101, "train-ended", "pulses", 3, "cut", "none")
                .end(120)
                .writeTo(folder);

        assertThat(told(book)).containsExactly("100-120 x1");
        assertThat(book.trains().get(0).linePulses()).isEqualTo(3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"sham", "stimulation"})
    void aTrainWhoseRecordIsLostIsStillHiddenFromTheReviewer(String arm) {
        Casebook book = Script.armed()
                .alarm(100)
                .lose()
                .train(100, arm)
                .end(120)
                .at(130, "heartbeat")
                .clip(90, 130)
                .writeTo(folder);

        float[] trace =
                book.clip(100_000, Clip.MAX_POINTS).orElseThrow().microvolts().get(0);
        assertThat(IntStream.range(10 * 200, 11 * 200)).allMatch(i -> Float.isNaN(trace[i]));
        assertThat(new float[] {trace[9 * 200], trace[14 * 200]}).containsOnly(14);
        assertThat(book.trains().get(0).sham()).isEqualTo(arm.equals("sham"));
    }

    @Test
    void aHeartbeatMakesUpForALostRecoveryOfAnElectrode() {
        Casebook book = Script.armed()
                .at(10, "quality", "channel", "EEG1", "quality", "flat")
                .lose()
                .at(20, "quality", "channel", "EEG1", "quality", "good")
                .at(60, "heartbeat", "badChannels", List.of())
                .treated(100, 20, "sham")
                .writeTo(folder);

        assertThat(told(book)).containsExactly("100-120 x1");
    }

    @Test
    void aProgramThatWasNeverRepeatedCostsItsEegButNotItsEvents() {
        Casebook book = new Script()
                .boot(0, "MCP3208")
                .lose()
                .program(0, "a", Script.THERAPY)
                .treated(100, 20, "sham")
                .clip(90, 130)
                .writeTo(folder);

        assertThat(told(book)).containsExactly("100-120 x1");
        assertThat(book.clip(100_000, 1000)).isEmpty();
        assertThat(book.losses()).contains("Detections whose program is not known");
    }

    @Test
    void theReviewOfAnEventWhoseAlarmIsLostIsKeptAndStopsNothing() {
        Review review = new Review(Review.Verdict.SEIZURE, 98, 120);
        Reviews.put(
                Script.armed().treated(100, 20, "sham").treated(300, 20, "sham").writeTo(folder), 100_000, review);

        Casebook damaged = Script.armed()
                .lose()
                .treated(100, 20, "sham")
                .treated(300, 20, "sham")
                .writeTo(folder);

        assertThat(Reviews.read(damaged)).containsExactly(Map.entry(100_000L, review));
    }

    @Test
    void aGapFromOneTrainIntoTheNextDoesNotMakeThemOne() {
        Casebook book = Script.armed()
                .alarm(100)
                .at(100, "train", "startNanos", 100e9, "arm", "stimulation", "prompt", "alarm")
                .at(100, "pulse")
                .lose()
                .at(101, "train-ended", "pulses", 3, "cut", "none")
                .lose()
                .at(300, "train", "startNanos", 300e9, "arm", "stimulation", "prompt", "alarm")
                .at(300.5, "pulse")
                .at(301, "train-ended", "pulses", 5, "cut", "late")
                .writeTo(folder);

        assertThat(book.trains())
                .extracting(train -> train.durationSeconds() + " s, " + train.linePulses() + ", " + train.cut())
                .containsExactly("0.0 s, 1, unknown", "0.5 s, 5, late");
        assertThat(book.losses()).contains("Trains whose dose may be counted too low: 1.");
        assertThat(book.losses()).contains("Seconds in which whole events may be lost: 201.");
    }

    @Test
    void eventsAfterALostRestartNeverGetTheEegOfTheRunBefore() {
        Script script = Script.armed()
                .treated(100, 20, "sham")
                .at(300, "heartbeat")
                .clip(90, 130)
                .lose()
                .boot(300, "MCP3208")
                .lose()
                .program(300, "a".repeat(64), Script.THERAPY)
                .at(360, "heartbeat")
                .treated(400, 20, "sham");
        Casebook book = script.writeTo(folder);

        assertThat(book.clip(400_000, 1000)).isEmpty();
        assertThat(book.losses()).contains("which have no EEG and join no comparison: 1.");
        Export.run(folder.resolve("state"), folder.resolve("out"), Feedback.SILENT);
        assertThat(folder.resolve("out/clips").toFile().list()).containsExactly("at-000000090.000s.edf");
    }

    @Test
    void aReviewerLearnsNothingOfTheArmFromAGap() {
        List<Casebook> books = Stream.of("sham", "stimulation")
                .map(arm -> Script.armed()
                        .alarm(100)
                        .lose()
                        .train(100, arm)
                        .end(120)
                        .at(130, "heartbeat")
                        .clip(90, 130)
                        .writeTo(folder.resolve(arm)))
                .toList();

        assertThat(trace(books.get(0))).containsExactly(trace(books.get(1)));
        assertThat(books.get(0).blindLosses())
                .isEqualTo(books.get(1).blindLosses())
                .startsWith("Records are damaged or missing. Detections");
    }

    private static float[] trace(Casebook book) {
        return book.clip(100_000, Clip.MAX_POINTS).orElseThrow().microvolts().get(0);
    }

    @Test
    void reviewsOutliveTheLossOfAJournalsFirstRecords() throws IOException {
        Review review = new Review(Review.Verdict.SEIZURE, 98, 120);
        Reviews.put(
                Script.armed().treated(100, 20, "sham").treated(300, 20, "sham").writeTo(folder), 100_000, review);
        Files.write(events(), Files.readAllLines(events()).subList(7, 11));

        assertThat(Reviews.read(Casebook.read(AnimalFolder.open(folder)))).containsExactly(Map.entry(100_000L, review));
    }

    @Test
    void aLostEndOfTheJournalIsToldOf() throws IOException {
        Script.armed()
                .treated(100, 20, "sham")
                .treated(300, 20, "sham")
                .clip(290, 330)
                .writeTo(folder);
        Files.write(events(), Files.readAllLines(events()).subList(0, 7));

        assertThat(Casebook.read(AnimalFolder.open(folder)).losses()).startsWith("The last records are missing");

        Files.write(events(), new byte[100], StandardOpenOption.APPEND);

        assertThat(Casebook.read(AnimalFolder.open(folder)).losses())
                .startsWith("At least 1 record is damaged or missing, at the end.");
    }

    @Test
    void anExportTellsOfClipsThatAreGone() {
        Script.armed()
                .treated(100, 20, "sham")
                .treated(300, 20, "sham")
                .clip(290, 330)
                .at(900, "shutdown")
                .writeTo(folder);
        List<String> warnings = new ArrayList<>();

        Export.run(folder.resolve("state"), folder.resolve("out"), Feedback.withoutProgress(warnings::add));

        assertThat(warnings).singleElement().asString().endsWith(": Detections whose EEG is missing: 1.");
    }

    @Test
    void oneWrongBitInAStartOrProgramCostsNothingWithoutCopies() throws IOException {
        Casebook intact = Script.armed().treated(100, 20, "sham").writeTo(folder);
        byte[] bytes = Files.readAllBytes(events());
        int length =
                String.join("\n", Files.readAllLines(events()).subList(0, 2)).getBytes(StandardCharsets.UTF_8).length;

        // Its last byte is the program's line feed.
        for (int at = length; at >= 0; at -= 97) {
            bytes[at] ^= 1;
            Files.write(events(), bytes);
            bytes[at] ^= 1;
            Casebook book = Casebook.read(AnimalFolder.open(folder));

            assertThat(book.bouts()).isEqualTo(intact.bouts());
            assertThat(book.losses()).endsWith("copies or checksums: 1.");
        }
    }

    private Path events() {
        return folder.resolve("state/events-000000000001.jsonl");
    }
}
