package org.ictus.device.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ictus.device.run.Bench.Signal.QUIET;
import static org.ictus.device.run.Bench.Signal.SEIZURE;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import org.ictus.core.detect.DetectorSpec;
import org.ictus.core.detect.Rule;
import org.ictus.core.detect.Statistic;
import org.ictus.core.image.Image;
import org.ictus.core.pipeline.PipelineSpec;
import org.ictus.device.attention.Condition;
import org.ictus.device.attention.Notice;
import org.ictus.device.file.ImageFile;
import org.ictus.device.journal.Kind;
import org.ictus.device.loop.Program;
import org.ictus.device.profile.JournalSettings;
import org.ictus.device.profile.ProlongedSeizure;
import org.ictus.device.update.Updater;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AttentionTest {
    private final Rig rig = new Rig();

    @Test
    void seizuresStopsFlashesAndOneLooseMomentNeedNobody() throws IOException {
        rig.boot(Rig.PULSES)
                .arm()
                .episode()
                .run(Bench.Signal.SILENT, 1)
                .run(QUIET, 100)
                .episode();
        rig.device.run(rig.device.prepare(rig.program(Rig.PULSES)));
        rig.arm().episode().device.loop().requestStop();
        rig.shutDown();
        rig.boot(Rig.PULSES).run(QUIET, 100);

        assertThat(rig.recorded(Kind.ATTENTION, "condition")).isEmpty();
    }

    @Test
    void aFaultStaysWithItsCauseAndTimeOverDaysAndRestartsUntilSomebodyArms() throws IOException {
        rig.blockFrames = 25;
        rig.boot(Rig.PULSES).arm().run(QUIET, 10);
        rig.bench.stopPressed = true;
        rig.run(QUIET, 1).bench.stopPressed = false;
        for (int halfDay = 0; halfDay < 6; halfDay++) {
            rig.bench.freeze(43_200 * Bench.SECOND);
            rig.run(QUIET, halfDay == 2 ? 20 : 15);
            if (halfDay != 1) {
                rig.shutDown();
                rig.boot(Rig.PULSES).run(QUIET, 1);
            }
        }

        assertThat(only(Condition.DISARMED).since()).isEqualTo(Instant.ofEpochSecond(10));
        assertThat(only(Condition.DISARMED).detail()).contains("stop input");
        assertThat(rig.arm().run(QUIET, 1).device.notices()).isEmpty();
    }

    @Test
    void aCageThatComesBackDisarmedWithItsClockYearsBehindSaysBoth() throws IOException {
        rig.bench.wallOffsetMillis = Instant.parse("2026-12-24T00:00:00Z").toEpochMilli();
        rig.boot(Rig.PULSES).arm().run(QUIET, 1).bench.powerOff(0);
        rig.bench.wallOffsetMillis = Instant.parse("2020-01-01T00:00:00Z").toEpochMilli();
        rig.boot(Rig.PULSES).run(QUIET, 100);
        assertThat(conditions()).containsExactly(Condition.DISARMED, Condition.WRONG_CLOCK);

        rig.bench.wallOffsetMillis = Instant.parse("2026-12-24T00:00:00Z").toEpochMilli();
        rig.run(QUIET, 6);
        assertThat(only(Condition.DISARMED).detail()).contains("restarted", "resume_armed");
    }

    @ParameterizedTest
    @CsvSource({"false, not confirmed", "true, restarted"})
    void aFlashThatDisarmsAndIsThenUndoneNeedsSomebody(boolean crash, String cause) throws IOException {
        Updater updater = new Updater(rig.boot("").device, rig.bench);
        updater.install(Bench.IMAGE.bytes(), Rig.PULSES);
        updater.confirm();
        rig.arm().run(QUIET, 1);
        updater.install(Bench.IMAGE.bytes(), "");
        rig.run(QUIET, 31);
        if (crash) {
            updater = new Updater(rig.boot("").device, rig.bench);
        }
        updater.tick();
        rig.run(QUIET, 1);

        assertThat(only(Condition.DISARMED).detail()).contains("flash", cause);
    }

    @Test
    void manyShortDetectionsAreAProlongedSeizureAndTheProfileCanHoldStimulationOff() throws IOException {
        rig.prolongedSeizure = new ProlongedSeizure(300, 900, 60, true);
        rig.boot(Rig.PULSES).arm();
        // Alarms at 2.5 s, 52.5 s and so on. The seventh is the first that is 300 s after the first.
        for (int detection = 0; detection < 9; detection++) {
            assertThat(conditions()).hasSize(detection < 7 ? 0 : 1);
            rig.episode().run(QUIET, 40);
        }
        assertThat(only(Condition.PROLONGED_SEIZURE).detail()).contains("6 min of the last 15 min", "held off");
        assertThat(rig.recorded(Kind.TRAIN, "episode")).hasSize(6);
        assertThat(rig.recorded(Kind.TRAIN_REFUSED, "cause")).hasSize(3).containsOnly("prolonged-seizure");

        rig.run(QUIET, 700).episode();
        assertThat(conditions()).isEmpty();
        assertThat(rig.recorded(Kind.TRAIN, "episode")).hasSize(7);
    }

    @Test
    void mainsOrALostElectrodeIsNoticedWithinHalfAMinuteAndClears() throws IOException {
        rig.boot("").run(QUIET, 10).run(Bench.Signal.MAINS, 30);
        assertThat(only(Condition.MAINS).detail()).contains("E1");
        rig.run(QUIET, 70).run(Bench.Signal.FLAT, 30);
        assertThat(only(Condition.SIGNAL_LOST).detail()).contains("E1");
        rig.run(QUIET, 80);

        assertThat(rig.recorded(Kind.ATTENTION, "open")).containsExactly("true", "false", "true", "false");
    }

    /** The bench's quiet line length is 6.46 µV, and its images' baseline 10.24 µV. */
    @Test
    void aBackgroundFarFromTheImagesIsNoticedAfterTenMinutesAndClearsAtAFlash() throws IOException {
        rig.boot("").run(QUIET, 700);
        assertThat(conditions()).isEmpty();

        flashWithBaseline(14 * 1024);
        rig.run(QUIET, 590);
        assertThat(conditions()).isEmpty();
        rig.run(QUIET, 20);
        assertThat(only(Condition.BACKGROUND).detail()).contains("32 % on E1", "ictus adapt");

        flashWithBaseline(13 * 1024);
        rig.run(QUIET, 10);
        assertThat(conditions()).isEmpty();
    }

    @Test
    void aLongSeizureIsNoChangeOfBackground() throws IOException {
        rig.boot("").run(QUIET, 30).run(Bench.Signal.SEIZURE, 1500);

        assertThat(conditions()).containsExactly(Condition.PROLONGED_SEIZURE);
    }

    private void flashWithBaseline(int level) {
        Image image = Bench.IMAGE.image();
        Rule rule = new Rule(List.of(new Rule.Term(new Statistic(0, 0, 1, level, 0), 4096)));
        DetectorSpec detector =
                new DetectorSpec(List.of(rule), image.pipeline().detector().decision());
        ImageFile moved =
                ImageFile.of(new Image(new PipelineSpec(image.pipeline().frontEnd(), detector), image.provenance()));
        rig.device.run(rig.device.prepare(Program.monitoring(moved)));
    }

    @Test
    void anElectrodeThatKeepsComingLooseIsNoticedAndSoIsTheSeizureThatItCost() throws IOException {
        rig.boot(Rig.PULSES).arm();
        for (int round = 0; round < 3; round++) {
            assertThat(conditions()).isEmpty();
            rig.run(QUIET, 17).run(Bench.Signal.FLAT, 7);
        }
        assertThat(only(Condition.SIGNAL_LOST).detail()).contains("keeps coming back");

        rig.episode();
        assertThat(conditions()).containsExactly(Condition.SIGNAL_LOST, Condition.TRAINS_CUT);
    }

    @Test
    void aLostElectrodeStaysOneOccurrenceOverARestart() throws IOException {
        Instant since =
                rig.boot("").run(Bench.Signal.FLAT, 40).device.notices().get(0).since();
        rig.shutDown();
        rig.boot("").run(Bench.Signal.FLAT, 100);

        assertThat(only(Condition.SIGNAL_LOST).since()).isEqualTo(since);
    }

    @Test
    void aCutTrainStaysUntilThreeAreWhole() throws IOException {
        rig.boot(Rig.PULSES).arm().run(QUIET, 2).run(SEIZURE, 0.505);
        rig.bench.freeze(20_000_000);
        rig.run(QUIET, 8).episode().episode();
        assertThat(only(Condition.TRAINS_CUT).detail()).contains("late");

        assertThat(rig.episode().device.notices()).isEmpty();
    }

    @Test
    void theDoseLimitIsNoticedBeforeASeizureGoesUntreated() throws IOException {
        rig.trainsPerHour = 2;
        rig.boot(Rig.PULSES).arm().episode().episode();
        assertThat(only(Condition.DOSE_LIMIT).detail()).contains("trains_per_hour");

        assertThat(rig.run(QUIET, 4300).device.notices()).isEmpty();
    }

    @Test
    void aDiskThatIsLowOrDropsClipsIsNoticedButContinuousEegMayGiveWay() throws IOException {
        rig.journal = new JournalSettings(100_000, 2, 1, true);
        rig.boot("").run(QUIET, 600);
        assertThat(rig.recorded(Kind.EEG_DROPPED, "cause")).isNotEmpty();
        assertThat(conditions()).isEmpty();

        rig.bench.disk.limitTo(150_000_000);
        assertThat(rig.run(QUIET, 6).device.notices())
                .extracting(Notice::condition)
                .containsExactly(Condition.STORAGE);
        rig.bench.disk.limitTo(1_000_000);
        rig.episode().bench.disk.limitTo(Long.MAX_VALUE);
        rig.run(QUIET, 100);
        assertThat(only(Condition.STORAGE).detail()).contains("being dropped");
    }

    @Test
    void clipsThatALoweredBudgetDropsAtTheStartAreNoticed() throws IOException {
        rig.boot("").run(QUIET, 2).run(SEIZURE, 100).run(QUIET, 5).shutDown();
        rig.journal = new JournalSettings(15_000, 2, 1, false);
        rig.boot("").run(QUIET, 1);

        assertThat(only(Condition.STORAGE).detail()).contains("Clips are being dropped");
    }

    private List<Condition> conditions() {
        return rig.device.notices().stream().map(Notice::condition).toList();
    }

    private Notice only(Condition condition) {
        assertThat(conditions()).containsExactly(condition);
        return rig.device.notices().get(0);
    }
}
