package org.ictus.host.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ictus.host.cli.Texts.SLOW;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.ictus.core.pipeline.PipelineSpec;
import org.ictus.device.file.ImageFile;
import org.ictus.host.label.Event;
import org.ictus.host.label.Events;
import org.ictus.host.label.EventsFile;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Seeing a change before it is made. */
class DiffAndEditTest {
    private Texts texts;
    private Path edited;

    @BeforeEach
    void makeFolder(@TempDir Path folder) {
        texts = new Texts(folder);
        edited = folder.resolve("edited.ictus");
    }

    @Test
    void diffShowsTheSettingsAndWhichAlarmsAreGainedLostAndMoved() {
        Path before = texts.build(Texts.rule("EEG1", "area", 1, "120 uV", 1, ""), SLOW);
        Path after = texts.build(Texts.rule("EEG1", "area", 1, "80 uV", 3, ""), SLOW);
        // Areas of 191 µV for 2 s, of 96 µV for 8 s, and of 191 µV for 8 s, from 13 µV at rest.
        Path signal =
                texts.sines(200, 70, t -> t >= 10 && t < 12 || t >= 50 && t < 58 ? 300 : t >= 30 && t < 38 ? 150 : 20);
        EventsFile.write(
                EventsFile.beside(signal), new Events(List.of(new Event(50, 8, List.of())), 70, Optional.empty()));
        assertThat(Run.ok("diff", before, after, "--on", signal).out())
                .containsPattern("- Rule 1 .*threshold 120 µV, for_s 1\\R")
                .containsPattern("\\+ Rule 1 .*threshold 80 µV, for_s 3\\R")
                .containsPattern("lost   at 11.75 s: .*false alarm.\\R  gained at 34.00 s: .*false alarm.\\R"
                        + "  moved  from 51.75 s to 53.50 s, by \\+1.75 s .in a seizure")
                .contains("1 gained, 1 lost, 1 moved, 0 unchanged")
                .doesNotContain("Signal");
        assertThat(Run.ok("diff", before, before, "--on", signal).out())
                .contains("The images are the same.", "0 moved, 2 unchanged");
    }

    @Test
    void aLostAlarmDoesNotTakeThePartnerOfTheNext() {
        String quick = "[decision]\nquiet_s = 1\n";
        Path before = texts.build(quick + Texts.rule("EEG1", "area", 1, "80 uV", 1, ""), SLOW);
        Path after = texts.build(quick + Texts.rule("EEG1", "area", 1, "120 uV", 1, ""), SLOW);
        // An area of 96 µV for 3 s, and 2 s later one of 191 µV.
        Path signal = texts.sines(200, 30, t -> t >= 10 && t < 13 ? 150 : t >= 15 && t < 20 ? 300 : 20);

        assertThat(Run.ok("diff", before, after, "--on", signal).out())
                .contains("lost   at 12.00 s", "moved  from 16.50 s to 16.75 s");
    }

    @Test
    void diffShowsATermThatIsRepeatedAndAClassifiersTermsInAnotherOrder() {
        String rule = "[[rule]]\nthreshold_score = 1\nfor_s = 1\n";
        String one = "[[rule.term]]\nchannel = 'EEG1'\nfeature = 'area'\nwindow_s = 1\nweight = 1\n";
        String two = one.replace("EEG1", "EEG2");
        String classifier = rule + "classifier = { kind = 'probabilistic-network', background = [[0, 0]],"
                + " seizure = [[3, 0]] }\n";
        String inputs = "[signal]\nchannels = ['EEG1', 'EEG2']\n";

        assertThat(diff(rule + one + one + two, rule + one + two + two))
                .containsPattern("- Rule 1 +channel EEG1")
                .containsPattern("\\+ Rule 1 +channel EEG2");
        assertThat(diff(inputs + classifier + one + two, inputs + classifier + two + one))
                .containsPattern("- Rule 1 +term 1: channel EEG1")
                .containsPattern("\\+ Rule 1 +term 1: channel EEG2");
    }

    private String diff(String before, String after) {
        return Run.ok("diff", texts.build(before, SLOW), texts.build(after, SLOW))
                .out();
    }

    @Test
    void anEditTakesUnitsKeepsTheSubjectAndRaisesTheVersion() {
        Path image = texts.build(Texts.AREA + Texts.rule("EEG1", "energy", 1, "400 %", 1, ""), SLOW);
        assertThat(Run.ok("edit", image, "--threshold=150µV", "--rule=1", "--out", edited)
                        .out())
                .containsPattern("before +100 µV\\R +after +150 µV")
                .contains("rat7, version 2");
        assertThat(pipeline(edited))
                .isEqualTo(pipeline(texts.build(
                        Texts.AREA.replace("100 uV", "150 uV") + Texts.rule("EEG1", "energy", 1, "400 %", 1, ""),
                        SLOW)));
        assertThat(Run.ok("edit", image, "--threshold=800 %", "--rule=2", "--persistence=9", "--out", edited)
                        .out())
                .containsPattern("before +400 % of the trend\\R +after +800 % of the trend");
        assertThat(Run.ok("inspect", edited).out()).contains("100 µV, for 2 s");
        assertThat(Run.refused("edit", image, "--threshold=150uV", "--out", edited))
                .contains("rule 2 (choose one with --rule)");
        assertThat(Run.refused("edit", image, "--threshold=20", "--out", edited))
                .contains("give the threshold a unit");
        assertThat(Run.refused("edit", image, "--threshold=20uV", "--rule=3", "--out", edited))
                .contains("from 1 to 2");
        assertThat(Run.refused("edit", image, "--persistence=6/8", "--out", edited))
                .contains("one number");
        assertThat(Run.of("edit", image, "--threshold=high", "--out", edited).exitCode())
                .isEqualTo(2);
    }

    @Test
    void aBareNumberIsStillAScoreAndItsPhysicalValueIsShown() {
        // A score of 2 at twice the baseline makes a score of 6 eight times the baseline.
        Path image = texts.build("""
                [decision]
                score_at_threshold = 2
                for_s = 1
                [[rule]]
                channel = "EEG1"
                feature = "area"
                window_s = 1
                baseline = "10 uV"
                threshold = "20 uV"
                """, SLOW);
        assertThat(Run.ok("edit", image, "--threshold=6", "--out", edited).out())
                .contains("6 has no unit, so it is taken as a score", "threshold 2 to 6")
                .containsPattern("before +20 µV\\R +after +(79.9\\d|80(.0\\d)?) µV");
        assertThat(Run.ok("edit", image, "--threshold=40uV", "--out", edited).out())
                .containsPattern("threshold 2 to 4(.00\\d)?,");
    }

    @Test
    void aWeightedSumTakesAPercentageOfTheWholeSignal() {
        // Twice the signal is one octave of area and two of energy, so the score is 1 + 2 × 0.5.
        String term = "[[rule.term]]\nchannel = 'EEG1'\nwindow_s = 1\nfeature = '%s'\nbaseline = '%s'\nweight = %s\n";
        Path image = texts.build(
                "[decision]\nthreshold_score = 2\nfor_s = 1\n[[rule]]\n" + term.formatted("area", "10 uV", 1)
                        + term.formatted("energy", "120 uV2", 0.5),
                SLOW);
        assertThat(Run.ok("edit", image, "--threshold=400%", "--out", edited).out())
                .contains("threshold 2 to 4,")
                .containsPattern(
                        "before +the whole signal at 200.\\d % of its trend, where area on EEG1 is 20.0\\d µV");
        assertThat(Run.refused("edit", image, "--threshold=40uV", "--out", edited))
                .contains("give a percentage");
    }

    private static PipelineSpec pipeline(Path image) {
        return ImageFile.read(image).image().pipeline();
    }
}
