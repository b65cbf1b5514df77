package org.ictus.host.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ictus.device.mqtt.Message;
import org.ictus.host.label.Event;
import org.ictus.host.label.Events;
import org.ictus.host.label.EventsFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TrainAndReplayTest {
    private static final String PROFILE = "--profile=12bit-200hz";

    @TempDir
    private static Path subject;

    private static Path image;

    @TempDir
    private Path scratch;

    @BeforeAll
    static void train() {
        Eeg.labelled(subject.resolve("train/a.edf"), 300, 1, 60, 200);
        Eeg.labelled(subject.resolve("train/b.edf"), 200, 2, 100);
        Eeg.labelled(subject.resolve("test/c.edf"), 240, 3, 40, 150);
        image = subject.resolve("subject.ictus");
        Run.ok("train", subject.resolve("train"), PROFILE, "--out", image);
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "line-length", "energy", "teager"})
    void everyMethodFindsFreshSeizuresOnTheRightChannelAndSaysWhy(String method) {
        Path own = scratch.resolve("own.ictus");
        Run trained = Run.ok("train", subject.resolve("train"), PROFILE, "--method", method, "--out", own);
        Run replayed = Run.ok("replay", own, subject.resolve("test"), "--out", scratch);

        assertThat(trained.out()).contains("caught 3 of 3", "0 false alarms", "leave one seizure out");
        assertThat(trained.err()).contains("too little to show 1 false alarm an hour");
        assertThat(replayed.out()).containsPattern("on right was [\\d.]+ µV²?, threshold [\\d.]+ µV");
        List<Event> alarms = alarms(scratch.resolve("c_events.tsv"));
        assertThat(alarms).hasSize(2);
        assertThat(alarms.get(0).onsetSeconds()).isBetween(40.5, 43.5);
        assertThat(alarms.get(1).endSeconds()).isBetween(170.0, 173.5);
    }

    @Test
    void theSameDataGiveTheSameBytesWhereverTheyLieAndNoNameIsKept() throws IOException {
        Path first = Eeg.labelled(scratch.resolve("smith-1.edf"), 300, 1, 60, 200);
        Path second = Eeg.labelled(scratch.resolve("smith-2.edf"), 200, 2, 100);
        Run.ok("train", second, first, PROFILE, "--out", scratch.resolve("again.ictus"));
        assertThat(scratch.resolve("again.ictus")).hasSameBinaryContentAs(image);
    }

    @Test
    void theValidatedScoreIsNotTheFitSoLabelsOnPureNoiseAreNotCaught() {
        for (int file = 0; file < 6; file++) {
            Path edf = Eeg.labelled(scratch.resolve(file + ".edf"), 100, file);
            EventsFile.write(
                    EventsFile.beside(edf), new Events(List.of(new Event(70, 8, List.of())), 100, Optional.empty()));
        }
        assertThat(Run.ok("train", scratch, PROFILE, "--out", scratch.resolve("noise.ictus"))
                        .out())
                .containsPattern("caught [01] of 6");
    }

    @Test
    void baselineAloneTrainsAndSaysSo() {
        Path own = scratch.resolve("own.ictus");
        Run trained = Run.ok("train", Eeg.labelled(scratch.resolve("new.edf"), 300, 4), PROFILE, "--out", own);
        Run.ok("replay", own, subject.resolve("test"), "--out", scratch.resolve("found"));

        assertThat(trained.out()).contains("from the baseline alone");
        assertThat(trained.err()).contains("sensitivity is unknown");
        assertThat(alarms(scratch.resolve("found/c_events.tsv"))).hasSize(2);
    }

    @Test
    void oneSeizureTrainsAndIsNotPassedOffAsValidated() {
        Run trained = Run.ok("train", subject.resolve("train/b.edf"), PROFILE, "--out", scratch.resolve("one.ictus"));
        assertThat(trained.err()).contains("one seizure cannot be both fitted and held out");
    }

    @Test
    void aBipolarWidebandImageDetectsToo() {
        Path own = scratch.resolve("own.ictus");
        Path train = subject.resolve("train/b.edf");
        Run.ok("train", train, "--profile=16bit-12khz", "--bipolar=right:left", "--rate=400", "--out", own);
        Run.ok("replay", own, subject.resolve("test"), "--out", scratch);

        assertThat(Run.ok("inspect", own).out()).contains("right-left", "down to 400 Hz", "0.195 µV a count");
        assertThat(alarms(scratch.resolve("c_events.tsv"))).hasSize(2);
    }

    @Test
    void alarmsDependOnNeitherBlockSizeNorWhatFollows() {
        Run.ok("replay", image, subject.resolve("test"), "--out", scratch.resolve("whole"));
        Path whole = scratch.resolve("whole/c_events.tsv");
        for (int blockFrames : new int[] {1, 37, 65_536}) {
            Run.ok("replay", image, subject.resolve("test"), "--block-frames", blockFrames, "--out", scratch);
            assertThat(scratch.resolve("c_events.tsv")).hasSameBinaryContentAs(whole);
        }
        for (int cutSeconds : new int[] {41, 42, 43, 100, 153}) {
            Path cut = Eeg.write(
                    scratch.resolve("cut/c.edf"),
                    200,
                    cutSeconds,
                    List.of("left", "right"),
                    Eeg.withSeizures(3, 40, 150));
            Run.ok("replay", image, cut, "--out", scratch);
            assertThat(alarms(scratch.resolve("c_events.tsv")).stream().map(Event::onsetSeconds))
                    .containsExactlyElementsOf(alarms(whole).stream()
                            .map(Event::onsetSeconds)
                            .filter(onset -> onset <= cutSeconds)
                            .toList());
        }
    }

    @Test
    void flatClippedAndFadedSignalRaisesNoAlarmAndIsReported() {
        Path faulty = Eeg.write(scratch.resolve("in/x.edf"), 200, 140, List.of("left", "right"), (channel, frame) -> {
            double noise = Eeg.noise(channel, frame);
            return switch ((int) (frame + 17) / 4000) {
                case 1 -> 1500;
                case 3 -> 9000 * Math.sin(2 * Math.PI * 9 * frame / 200);
                case 5 -> channel == 0 ? noise / 10 : noise;
                default -> noise;
            };
        });
        Run replayed = Run.ok("replay", image, faulty, "--out", scratch);
        assertThat(alarms(scratch.resolve("x_events.tsv"))).isEmpty();
        assertThat(replayed.err()).contains("flat on left", "clipped on left", "clipped at the converter's ±2048 µV");
    }

    /** It takes a quarter of a minute, so only CI's long run has it. */
    @Test
    @EnabledIfSystemProperty(named = "ictus.days", matches = ".+")
    void aDayOfSleepArtefactsAndDriftGivesEverySeizureAndAtMostOneFalseAlarm() {
        Path own = scratch.resolve("own.ictus");
        Run.ok("animal", PROFILE, "--seed=11", "--day=0", "--hours=2", "--out", scratch.resolve("train/a.edf"));
        Run.ok(
                "animal",
                PROFILE,
                "--seed=11",
                "--day=1",
                "--hours=24",
                "--gain-drift=2",
                "--out",
                scratch.resolve("day/b.edf"));
        Run.ok("train", scratch.resolve("train"), PROFILE, "--out", own);
        Run.ok("replay", own, scratch.resolve("day"), "--out", scratch.resolve("found"));

        JsonNode score = Message.parse(Run.ok("score", scratch.resolve("day"), scratch.resolve("found"), "--json")
                        .out())
                .get("closedLoop");
        assertThat(score.get("caught").asInt())
                .isPositive()
                .isEqualTo(score.get("seizures").asInt());
        assertThat(score.get("falseAlarms").asInt()).isLessThanOrEqualTo(1);
    }

    @Test
    @Tag("slow")
    void aDayReplaysInASmallHeap() throws Exception {
        Path day = Eeg.write(
                scratch.resolve("in/day.edf"), 200, 86_400, List.of("left", "right"), Eeg.withSeizures(5, 86_000));
        Process replay = Child.start("32m", scratch.resolve("log"), "replay", image, day, "--out", scratch);
        assertThat(replay.waitFor())
                .as(Files.readString(scratch.resolve("log")))
                .isZero();
        assertThat(alarms(scratch.resolve("day_events.tsv")))
                .anyMatch(alarm -> alarm.onsetSeconds() > 86_000 && alarm.onsetSeconds() < 86_004);
    }

    @Test
    void eachMistakeIsNamedAndNothingIsWritten() throws IOException {
        Path out = scratch.resolve("out");
        Path test = subject.resolve("test");
        byte[] bytes = Files.readAllBytes(image);
        Path cut = Files.write(scratch.resolve("cut.ictus"), Arrays.copyOf(bytes, 300));
        bytes[200] ^= 1;
        Path corrupt = Files.write(scratch.resolve("corrupt.ictus"), bytes);
        Path mono = Eeg.write(scratch.resolve("mono.edf"), 200, 30, List.of("left"), Eeg::noise);

        assertThat(Run.refused("replay", cut, test, "--out", out)).contains("cut.ictus", "cut short");
        assertThat(Run.refused("inspect", corrupt)).contains("corrupt.ictus", "corrupted");
        assertThat(Run.refused("inspect", mono)).contains("not an Ictus image");
        assertThat(Run.refused("replay", image, test, "--profile=16bit-12khz", "--out", out))
                .contains("trained for 12 bits at 200 Hz", "16bit-12khz");
        assertThat(Run.refused("replay", image, test, mono, "--out", out)).contains("mono.edf", "right");
        assertThat(Run.refused("replay", image, test, "--out", test)).contains("labels");
        assertThat(Run.refused("train", mono, PROFILE, "--out", out)).contains("mono_events.tsv", "seizure-free");
        assertThat(Run.refused("train", test, PROFILE, "--out", mono)).contains("not an image");
        assertThat(Run.refused("train", test, "--profile=8bit", "--out", out)).contains("no profile '8bit'");
        Files.writeString(EventsFile.beside(mono), "onset\tduration\teventType\n45\t5\tsz\n");
        assertThat(Run.refused("train", mono, PROFILE, "--out", out)).contains("mono_events.tsv", "line 2", "30");
        Files.writeString(EventsFile.beside(mono), "onset\tduration\teventType\n8\t5\tsz\n");
        assertThat(Run.refused("train", mono, PROFILE, "--out", out)).contains("training needs 10 s");
        assertThat(Run.of("train", test, PROFILE, "--method=magic", "--out", out)
                        .exitCode())
                .isEqualTo(2);
        assertThat(out).doesNotExist();
    }

    private static List<Event> alarms(Path file) {
        return EventsFile.read(file).seizures();
    }
}
