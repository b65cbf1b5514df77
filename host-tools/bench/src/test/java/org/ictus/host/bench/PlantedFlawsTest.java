package org.ictus.host.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.ictus.core.signal.Converter;
import org.ictus.device.board.Rig;
import org.ictus.device.profile.Hardware;
import org.ictus.device.profile.Profile;
import org.ictus.device.profile.Profiles;
import org.ictus.device.units.Units;
import org.ictus.hal.emulator.Flaw;
import org.ictus.hal.emulator.Flaws;
import org.ictus.host.feedback.Feedback;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Flaws go into an emulated chip, and must come out of the bench through the shipping driver. */
class PlantedFlawsTest {
    private static final double SHARE_OF_FULL_SCALE = 0.8;
    private static final double HZ = 37.3;

    /** The RHD's high-pass and the ADS1299's scaling are in the path, and are allowed for in the tolerances. */
    @ParameterizedTest
    @CsvSource({
        "mcp3208, 0.805664",
        "ad7606, 0.152588",
        "rhd2132, 0.195",
        "ads1299, 0.0223517",
        "intan-rhx, 0.195",
        "usb-serial, 0.195"
    })
    void noise(String profile, double microvoltsPerCode) {
        BenchReport report = bench(profile, new Setup.Noise(), Flaws.NONE.with(Flaw.NOISE_COUNTS, 40));
        // It is the worst of the channels, each from 4000 samples or more.
        assertThat(value(report, Quantity.NOISE)).isCloseTo(40 * microvoltsPerCode, withinPercentage(4));
    }

    @ParameterizedTest
    @ValueSource(strings = {"mcp3208", "ad7606", "rhd2132", "intan-rhx", "usb-serial"})
    void gainErrorDistortionAndCrosstalk(String profile) {
        Flaws flaws = Flaws.NONE
                .with(Flaw.NOISE_COUNTS, 0.5)
                .with(Flaw.GAIN_ERROR_PERCENT, -1.5)
                .with(Flaw.SECOND_HARMONIC, 0.005)
                .with(Flaw.CROSSTALK, 0.002);
        BenchReport report = bench(profile, sine(profile), flaws);

        double harmonicDb = 20 * Math.log10(0.005 * SHARE_OF_FULL_SCALE);
        assertThat(value(report, Quantity.GAIN_ERROR)).isCloseTo(-1.5, within(0.05));
        assertThat(value(report, Quantity.THD)).isCloseTo(harmonicDb, within(0.3));
        assertThat(value(report, Quantity.SINAD)).isCloseTo(-harmonicDb, within(0.3));
        assertThat(value(report, Quantity.CROSSTALK)).isCloseTo(20 * Math.log10(0.002), within(0.3));
        assertThat(report.passed()).isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"ads1299", "intan-rhx", "usb-serial"})
    void theDriftOfAChipsOwnClock(String profile) {
        BenchReport report = bench(
                profile,
                sine(profile),
                Flaws.NONE.with(Flaw.NOISE_COUNTS, 1).with(Flaw.DRIFT_PPM, 180).with(Flaw.GAIN_ERROR_PERCENT, 2));

        assertThat(value(report, Quantity.GENERATOR_RATE_ERROR)).isCloseTo(180, within(0.5));
        assertThat(value(report, Quantity.RATE_ERROR)).isCloseTo(180, within(25.0));
        assertThat(value(report, Quantity.GAIN_ERROR)).isCloseTo(2, within(0.1));
    }

    @Test
    void offsetAndAStuckBit() {
        assertThat(value(
                        bench(
                                "mcp3208",
                                new Setup.Noise(),
                                Flaws.NONE.with(Flaw.NOISE_COUNTS, 2).with(Flaw.OFFSET_COUNTS, -30)),
                        Quantity.OFFSET))
                .isCloseTo(-30 * 0.805664, within(0.5));
        assertThat(value(
                        bench(
                                "ad7606",
                                sine("ad7606"),
                                Flaws.NONE.with(Flaw.NOISE_COUNTS, 1).with(Flaw.STUCK_HIGH_MASK, 0x10)),
                        Quantity.STUCK_BITS))
                .isOne();
    }

    /** A pulse waits for the next frame, or for the next block of 128; on average, for half of one. */
    @ParameterizedTest
    @CsvSource({"mcp3208, 5", "ad7606, 0.0834", "intan-rhx, 10.6"})
    void loopbackLatency(String profile, double longestMillis) {
        BenchReport report = bench(profile, new Setup.Loopback("EEG2"), Flaws.NONE.with(Flaw.NOISE_COUNTS, 1));

        assertThat(value(report, Quantity.MISSED_PULSES)).isZero();
        assertThat(value(report, Quantity.WORST_LATENCY)).isBetween(0.7 * longestMillis, longestMillis);
        assertThat(value(report, Quantity.LATENCY)).isBetween(0.25 * longestMillis, 0.75 * longestMillis);
    }

    private static Setup sine(String profile) {
        Converter converter = Profiles.load(profile).converter();
        return new Setup.Sine(
                "EEG2", HZ, SHARE_OF_FULL_SCALE * (converter.maxCount() + 1) * Units.microvoltsPerCount(converter));
    }

    private static BenchReport bench(String name, Setup setup, Flaws flaws) {
        Profile profile = Profiles.load(name);
        Hardware hardware = profile.requireHardware();
        int rateHz = profile.converter().rateHz();
        try (Rig rig = EmulatedBench.rig(hardware, profile.converter(), setup, flaws)) {
            Capture capture =
                    Capturer.take(rig, profile.converter(), setup, (rateHz < 1000 ? 20 : 3) * rateHz, Feedback.SILENT);
            return BenchReport.of(capture, setup, hardware.bench());
        }
    }

    private static double value(BenchReport report, Quantity quantity) {
        return report.value(quantity).orElseThrow(() -> new AssertionError(report.rows()));
    }
}
