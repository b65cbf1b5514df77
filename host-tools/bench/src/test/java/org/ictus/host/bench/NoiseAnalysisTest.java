package org.ictus.host.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.ictus.host.bench.Signals.FAST;
import static org.ictus.host.bench.Signals.SLOW;
import static org.ictus.host.bench.Signals.capture;
import static org.ictus.host.bench.Signals.limits;
import static org.ictus.host.bench.Signals.lose;
import static org.ictus.host.bench.Signals.noise;
import static org.ictus.host.bench.Signals.row;
import static org.ictus.host.bench.Signals.sine;
import static org.ictus.host.bench.Signals.sum;
import static org.ictus.host.bench.Signals.value;

import org.ictus.core.signal.Converter;
import org.ictus.device.profile.BenchLimits;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NoiseAnalysisTest {
    @Test
    void recoversNoiseDensityAndOffsetOfTheWorstChannel() {
        BenchReport report = analyse(capture(FAST, 4, sum(noise(5, 1), seconds -> -300), noise(12, 2)));
        double rms = 0.195 * Math.sqrt(12 * 12 + 1.0 / 12);
        assertThat(value(report, Quantity.NOISE)).isCloseTo(rms, withinPercentage(2));
        assertThat(value(report, Quantity.DENSITY)).isCloseTo(1000 * rms / Math.sqrt(6000), withinPercentage(2));
        assertThat(value(report, Quantity.OFFSET)).isCloseTo(-300 * 0.195, within(0.02));
        assertThat(value(report, Quantity.MAINS)).isLessThan(0.05 * rms);
        assertThat(row(report, Quantity.NOISE)).contains("|B|");
        assertThat(row(report, Quantity.OFFSET)).contains("|A|");
    }

    @ParameterizedTest
    @CsvSource({"12000, 50.1, 50", "12000, 59.9, 60", "200, 60.05, 60", "250, 49.9, 50", "250, 60, 60", "100, 60.1, 60"
    })
    void recoversMainsWithItsAliasedHarmonics(int rateHz, double trueHz, int nominalHz) {
        Converter converter = new Converter(16, rateHz, 1_000_000);
        BenchReport report = analyse(capture(converter, 10, sum(noise(3, 3), sine(trueHz, 40), sine(3 * trueHz, 30))));
        assertThat(value(report, Quantity.MAINS)).isCloseTo(50 / Math.sqrt(2), withinPercentage(3));
        assertThat(row(report, Quantity.MAINS)).contains(nominalHz + " Hz");
    }

    @Test
    void lostFramesAreCountedAndDoNotLowerTheDensity() {
        Capture capture = capture(FAST, 4, sum(noise(10, 4), seconds -> 5000));
        lose(capture, 12_000, 24_000);
        BenchReport report = analyse(capture);
        assertThat(value(report, Quantity.LOST_FRAMES)).isEqualTo(25);
        assertThat(value(report, Quantity.DENSITY)).isCloseTo(1950 / Math.sqrt(6000), withinPercentage(2));
    }

    @Test
    void anInputAtARailFailsWithoutAnyLimit() {
        BenchReport report = analyse(capture(SLOW, 2, noise(2, 5), seconds -> 1e6));
        assertThat(row(report, Quantity.NOISE)).contains("|B|–||FAIL|", "rail");
    }

    @Test
    void aDeadInputDoesNotPassAsAQuietOne() {
        BenchReport report = BenchReport.of(capture(SLOW, 2, seconds -> 0), new Setup.Noise(), limits("noise_uv = 3"));
        assertThat(row(report, Quantity.NOISE)).contains("FAIL", "never changes");
        assertThat(report.html()).doesNotContain("NaN", "Infinity");
    }

    private static BenchReport analyse(Capture capture) {
        return BenchReport.of(capture, new Setup.Noise(), BenchLimits.NONE);
    }
}
