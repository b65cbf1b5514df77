package org.ictus.host.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ictus.host.cli.Texts.SLOW;
import static org.ictus.host.cli.Texts.alarms;
import static org.ictus.host.cli.Texts.burst;
import static org.ictus.host.cli.Texts.rule;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.ictus.core.feature.Feature;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Rules on 10 Hz sines. A sine of peak A has an area of 0.637 A and an energy of A²/2, and a window that slides into a
 * burst moves between the two values in a straight line. An alarm is due for_s after the first window past the
 * threshold, and windows end every 0.25 s.
 */
class HandWrittenRulesTest {
    private Texts texts;

    @BeforeEach
    void makeFolder(@TempDir Path folder) {
        texts = new Texts(folder);
    }

    @ParameterizedTest
    @CsvSource({"12bit-200hz, 200", "16bit-12khz, 12000"})
    void anAbsoluteThresholdFiresAfterItsTimeAndNotForLessOrShorter(String profile, int rateHz) {
        // Area 13 µV at rest. 96 µV is too little, and 191 µV passes 100 µV from 0.49 s into a burst until 0.51 s after
        // it.
        Path signal = texts.sines(
                rateHz, 40, t -> t >= 3 && t < 9 ? 150 : t >= 12 && t < 14.5 || t >= 20.1 && t < 28 ? 300 : 20);
        assertThat(alarms(texts.build(Texts.AREA, profile), signal)).containsExactly(20.75 + 3);
    }

    @ParameterizedTest
    @CsvSource({"12bit-200hz, 200", "16bit-12khz, 12000"})
    void aThresholdIsInTheUnitThatFeaturesPrints(String profile, int rateHz) {
        Path signal = texts.sines(rateHz, 5, t -> 400);
        for (String feature : List.of("line-length uV", "energy uV^2", "teager µV²", "half-wave /s")) {
            String[] parts = feature.split(" ", -1);
            List<String> rows = Run.ok("features", signal, "--profile", profile, "--feature", parts[0])
                    .out()
                    .lines()
                    .toList();
            double printed = Double.parseDouble(rows.get(rows.size() - 1).split(",", -1)[2]);
            Path under = texts.build(rule("EEG1", parts[0], 1, 0.99 * printed + " " + parts[1], 2, ""), profile);
            Path over = texts.build(rule("EEG1", parts[0], 1, 1.01 * printed + " " + parts[1], 2, ""), profile);
            assertThat(alarms(under, signal)).as(feature).hasSize(1);
            assertThat(alarms(over, signal)).as(feature).isEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource({"12bit-200hz, 200, 100", "12bit-200hz, 200, 700", "16bit-12khz, 12000, 100"})
    void aPercentageIsOfTheTrendThatTheSignalItselfGives(String profile, int rateHz, double rest) {
        // 170 % is too little; 200 % passes 175 % once the window is three quarters in.
        Path signal = texts.sines(rateHz, 40, t -> rest * (t >= 14 && t < 20 ? 1.7 : t >= 30.1 ? 2 : 1));
        assertThat(alarms(texts.build(rule("EEG1", "area", 1, "175 %", 3, ""), profile), signal))
                .containsExactly(31.0 + 3);
    }

    @Test
    void aLearningRuleIsSilentForTenSecondsAndRecoversFromAStartInASeizure() {
        Path image = texts.build(rule("EEG1", "area", 1, "175 %", 1, ""), SLOW);
        assertThat(alarms(image, texts.sines(200, 30, burst(50, 500, 6, 9)))).isEmpty();
        // The 40 windows up to 10.75 s are learnt, and the next is the first to count.
        assertThat(alarms(image, texts.sines(200, 30, burst(50, 500, 8, 20)))).containsExactly(11.0 + 1);
        assertThat(alarms(image, texts.sines(200, 70, t -> t < 20 || t >= 60 ? 500 : 50)))
                .containsExactly(60.25 + 1);
    }

    @Test
    void theTrendFollowsADriftButAGivenBaselineCanStayFixed() {
        Path drift = texts.sines(200, 1500, t -> 100 * Math.pow(2, t / 1200));
        assertThat(alarms(texts.build(rule("EEG1", "area", 1, "175 %", 3, ""), SLOW), drift))
                .isEmpty();
        // Sampled 20 times a cycle, the area is 0.631 of the peak. It reaches 175 % after 1200 log2(1.75) = 969 s.
        String fixed = rule("EEG1", "area", 1, "175 %", 3, "baseline = \"63.1 uV\"\ntrend_octaves_per_hour = 0");
        assertThat(alarms(texts.build(fixed, SLOW), drift).get(0)).isCloseTo(969 + 3, within(20.0));
    }

    @ParameterizedTest
    @CsvSource({"12bit-200hz, 200", "16bit-12khz, 12000"})
    void eachRuleKeepsItsOwnWindowAndDuration(String profile, int rateHz) {
        // Area goes from 13 to 191 µV. The window of 1 s passes 120 µV after 0.6 s, and that of 4 s after 2.4 s.
        Path signal = texts.sines(rateHz, 45, burst(20, 300, 10, 45), burst(20, 300, 6, 45));
        String rules = rule("EEG1", "area", 1, "120 uV", 0.5, "") + rule("EEG2", "area", 4, "120 uV", 30, "");
        assertThat(alarms(texts.build(rules, profile), signal)).containsExactly(10.75 + 0.5);
        assertThat(alarms(texts.build("combine = \"all\"\n" + rules, profile), signal))
                .containsExactly(8.5 + 30);
    }

    @Test
    void aCountMustExceedItsThresholdAndAFallCanBeWatchedToo() {
        Path signal = texts.sines(200, 20, burst(300, 20, 10, 20));
        assertThat(alarms(texts.build(rule("EEG1", "half-wave", 1, "20 /s", 1, ""), SLOW), signal))
                .isEmpty();
        assertThat(alarms(texts.build(rule("EEG1", "half-wave", 1, "19 Hz", 1, ""), SLOW), signal))
                .hasSize(1);
        // From 191 to 13 µV: under 84 µV after 0.6 s.
        String falling = rule("EEG1", "area", 1, "0.084 mV", 2, "direction = \"below\"");
        assertThat(alarms(texts.build(falling, SLOW), signal)).containsExactly(10.75 + 2);
    }

    @Test
    void aWindowThatIsNoMultipleOfAQuarterSecondGetsAShorterStep() {
        // Steps of 0.2 s. The window of 0.4 s passes 120 µV after 0.24 s.
        Path image = texts.build(rule("EEG1", "area", 0.4, "120 uV", 1, ""), SLOW);
        assertThat(alarms(image, texts.sines(200, 15, burst(20, 300, 10, 15)))).containsExactly(11.4);
    }

    @ParameterizedTest
    @CsvSource({"12bit-200hz, 200", "16bit-12khz, 12000"})
    void theShippedExamplesDoWhatTheirCommentsSay(String profile, int rateHz) {
        Path amplitude = texts.build(Texts.root("detectors/band-amplitude.toml"), profile);
        Path rhythm = texts.build(Texts.root("detectors/line-length-half-wave.toml"), profile);
        Path bipolar = texts.build(Texts.root("detectors/bipolar-either-side.toml"), profile);
        // At 12 s line length triples, with half waves of only 120 µV. At 24.1 s it passes 175 % within 0.06 s.
        Path signal = texts.sines(rateHz, 32, t -> t >= 12 && t < 16 ? 60 : t >= 24.1 ? 300 : 20);
        assertThat(alarms(amplitude, signal)).containsExactly(24.75 + 3);
        assertThat(alarms(rhythm, signal)).containsExactly(24.25 + 2);
        // EEG1 and EEG2 share the first burst. EEG3 alone has the second: 80,000 µV² passes 9000 after 0.22 s of 2.
        signal =
                texts.sines(rateHz, 24, burst(20, 400, 3, 10), burst(30, 400, 3, 10), burst(20, 400, 15.1, 24), t -> 5);
        assertThat(alarms(bipolar, signal)).containsExactly(15.5 + 4);
        signal = texts.sines(rateHz, 8, burst(20, 400, 3.1, 8), t -> 5, t -> 20, t -> 5);
        assertThat(alarms(bipolar, signal)).containsExactly(3.5 + 2);
        for (Path image : List.of(amplitude, rhythm, bipolar)) {
            assertThat(texts.rebuild(image, profile)).hasSameBinaryContentAs(image);
        }
    }

    @ParameterizedTest
    @EnumSource(Feature.class)
    void everyFeatureCanBeWrittenAndComesBackTheSame(Feature feature) {
        String unit = switch (feature.quantity()) {
            case AMPLITUDE -> "uV";
            case POWER -> "uV2";
            case COUNT -> "/s";
            case MICROSECONDS -> "ms";
            case MILLIHERTZ -> "Hz";
            case RESCALED_RANGE -> "R/S";
            case BITS -> "bits";
            case SIXTH_POWER -> "µV⁶";
            case SIGNED -> "a.u.";
            case BITS_PER_SECOND -> "bit/s";
        };
        Path signal = Eeg.write(
                texts.folder().resolve("noise.edf"),
                200,
                20,
                List.of("EEG1"),
                (channel, n) -> 5 * Eeg.noise(channel, n));
        String more = feature.programmed() ? "formula = \"abs(x[n] - x[n-1] * x[n-2]^2) / sqrt(x[n-5])\"" : "";
        Path image = texts.build(rule("EEG1", feature.id(), 10, "7.5 " + unit, 1, more), SLOW);
        assertThat(Run.ok("inspect", image, "--toml").out()).contains("threshold = \"7.5 ");
        assertThat(texts.rebuild(image, SLOW)).hasSameBinaryContentAs(image);
        // Either side of the threshold, an alarm reports it through the units that `features` uses.
        Path below =
                texts.build(rule("EEG1", feature.id(), 10, "7.5 " + unit, 1, more + "\ndirection = \"below\""), SLOW);
        assertThat(Stream.of(image, below).flatMap(one -> Texts.detections(one, signal).stream()))
                .isNotEmpty()
                .allSatisfy(alarm -> assertThat(alarm.threshold()).isCloseTo(7.5, within(0.01)));
    }
}
