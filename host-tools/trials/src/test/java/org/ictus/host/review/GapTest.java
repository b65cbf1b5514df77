package org.ictus.host.review;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ictus.device.file.Words;
import org.ictus.device.journal.Kind;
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
}
