package org.ictus.host.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.ictus.host.bench.Signals.FAST;
import static org.ictus.host.bench.Signals.SLOW;
import static org.ictus.host.bench.Signals.capture;
import static org.ictus.host.bench.Signals.lose;
import static org.ictus.host.bench.Signals.noise;
import static org.ictus.host.bench.Signals.row;
import static org.ictus.host.bench.Signals.sine;
import static org.ictus.host.bench.Signals.sum;
import static org.ictus.host.bench.Signals.value;

import java.util.Arrays;
import java.util.List;
import org.ictus.core.Refusal;
import org.ictus.core.signal.Converter;
import org.ictus.device.profile.BenchLimits;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SineAnalysisTest {
    @ParameterizedTest
    @CsvSource({"12000, 16, 3, 997", "12000, 16, 3, 4321", "200, 12, 30, 13.7", "200, 12, 30, 77.3"})
    void recoversWhatWasPlanted(int rateHz, int bits, int seconds, double hz) {
        double peak = 0.8 * (1 << (bits - 1));
        double seenPeak = 0.985 * peak;
        // A converter that runs 120 ppm fast sees the generator that much slow.
        double seenHz = hz / 1.000120;
        Capture capture = capture(
                new Converter(bits, rateHz, 1_000_000),
                seconds,
                sum(
                        sine(seenHz, seenPeak),
                        sine(2 * seenHz, 0.003 * seenPeak),
                        sine(3 * seenHz, 0.004 * seenPeak),
                        noise(2, 1),
                        time -> 40),
                sum(sine(seenHz, 0.002 * seenPeak), noise(2, 2)),
                noise(2, 3));
        lose(capture, 300, 337);
        BenchReport report = analyse(capture, hz, peak);
        double errorRms = Math.sqrt(4 + 1.0 / 12 + Math.pow(0.005 * seenPeak, 2) / 2);
        assertThat(value(report, Quantity.GAIN_ERROR)).isCloseTo(-1.5, within(0.01));
        assertThat(value(report, Quantity.THD)).isCloseTo(20 * Math.log10(0.005), within(0.2));
        assertThat(value(report, Quantity.SINAD))
                .isCloseTo(20 * Math.log10(seenPeak / Math.sqrt(2) / errorRms), within(0.2));
        assertThat(value(report, Quantity.EFFECTIVE_BITS))
                .isCloseTo(bits - Math.log(errorRms * Math.sqrt(12)) / Math.log(2), within(0.05));
        assertThat(value(report, Quantity.CROSSTALK)).isCloseTo(20 * Math.log10(0.002), within(0.3));
        assertThat(value(report, Quantity.GENERATOR_RATE_ERROR)).isCloseTo(120, within(0.5));
        assertThat(value(report, Quantity.STUCK_BITS)).isZero();
        assertThat(report.json().at("/channels/1/crosstalkDb/upperBound").asBoolean())
                .isTrue();
    }

    @Test
    void anIdealConverterHasAllItsBitsAndTheTextbookSinad() {
        BenchReport report = analyse(capture(FAST, 3, sine(997.13, 32_700)), 997.13, 32_700 * 0.195);
        assertThat(value(report, Quantity.SINAD)).isCloseTo(6.02 * 16 + 1.76, within(0.1));
        assertThat(value(report, Quantity.EFFECTIVE_BITS)).isCloseTo(16, within(0.02));
        assertThat(row(report, Quantity.THD)).contains("|< -1");
    }

    @ParameterizedTest
    @CsvSource({"0, 1", "3, 0", "7, 1", "9, 0", "10, 1"})
    void namesAStuckBit(int bit, int level) {
        Capture capture = capture(SLOW, 10, sum(sine(13.7, 1800), noise(1, 4)));
        int[] counts = capture.counts()[0];
        Arrays.setAll(counts, i -> (counts[i] & ~(1 << bit)) | (level << bit));
        assertThat(row(analyse(capture, 13.7, 1800), Quantity.STUCK_BITS))
                .endsWith("FAIL|bit " + bit + " is always " + level);
    }

    @ParameterizedTest
    @CsvSource({"1800, 0", "1800, 1", "300, 0", "300, 1"})
    void namesAStuckSignBit(int peak, int level) {
        Capture capture = capture(SLOW, 10, sum(sine(13.7, peak), noise(1, 4)));
        int[] counts = capture.counts()[0];
        Arrays.setAll(counts, i -> (counts[i] & 2047) - 2048 * level);
        assertThat(row(analyse(capture, 13.7, peak), Quantity.STUCK_BITS)).endsWith("FAIL|bit 11 is always " + level);
    }

    @ParameterizedTest
    @CsvSource({"1000, 1020", "2000, 2040"})
    void aSineThatStaysPositiveHasNoStuckSign(int peak, int offset) {
        BenchReport report = analyse(capture(SLOW, 10, sum(sine(13.7, peak), seconds -> offset)), 13.7, peak);
        assertThat(value(report, Quantity.STUCK_BITS)).isZero();
    }

    @Test
    void bitsThatTheSineDoesNotReachAreNotCalledStuck() {
        // From 1,050 to 1,250, bits 8 to 11 are 0100 throughout.
        BenchReport report = analyse(capture(SLOW, 10, sum(sine(13.7, 100), seconds -> 1150)), 13.7, 100);
        assertThat(row(report, Quantity.STUCK_BITS)).endsWith("PASS|the sine exercised 8 of 12 bits");
    }

    @Test
    void aFrequencyThatDividesTheRateGivesNoFlatteringNumbers() {
        BenchReport report = analyse(capture(SLOW, 10, sine(50, 1000)), 50, 1000);
        assertThat(report.value(Quantity.THD)).isEmpty();
        assertThat(report.value(Quantity.STUCK_BITS)).isEmpty();
        assertThat(value(report, Quantity.EFFECTIVE_BITS)).isLessThanOrEqualTo(12);
    }

    @ParameterizedTest
    @CsvSource({
        "13.7, 3000, 1, clipped",
        "13.7, 0, 1, no sine",
        "13.7, 0, 0, no sine",
        "13.7, 0, 600, no sine",
        "60, 1000, 1, at 60 Hz"
    })
    void theWrongSignalGivesAFailedRowAndNoFigures(double hz, double peak, double noiseRms, String words) {
        BenchReport report = analyse(capture(SLOW, 5, sum(sine(hz, peak), noise(noiseRms, 5))), 13.7, 1000);
        assertThat(row(report, Quantity.AMPLITUDE)).contains("FAIL", words);
        assertThat(report.value(Quantity.SINAD)).isEmpty();
        assertThat(report.html()).doesNotContain("NaN", "Infinity");
    }

    @ParameterizedTest
    @CsvSource({
        "Z, 10, 100, one of A",
        "A, 0.5, 100, --hz",
        "A, 95, 100, --hz",
        "A, NaN, 100, --hz",
        "A, 10, 2049, 2048 µV",
        "A, 10, 0, --microvolts"
    })
    void aTestThatCannotWorkIsRefused(String channel, double hz, double peak, String words) {
        assertThatThrownBy(() -> new Setup.Sine(channel, hz, peak).requireFits(SLOW, List.of("A"), 1000))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining(words);
    }

    private static BenchReport analyse(Capture capture, double hz, double peakMicrovolts) {
        return BenchReport.of(capture, new Setup.Sine("A", hz, peakMicrovolts), BenchLimits.NONE);
    }
}
