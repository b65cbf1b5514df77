package org.ictus.host.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.ictus.host.bench.Signals.FAST;
import static org.ictus.host.bench.Signals.SLOW;
import static org.ictus.host.bench.Signals.capture;
import static org.ictus.host.bench.Signals.limits;
import static org.ictus.host.bench.Signals.noise;
import static org.ictus.host.bench.Signals.stamped;
import static org.ictus.host.bench.Signals.value;

import java.util.Random;
import org.ictus.device.profile.BenchLimits;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TimingAnalysisTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 12})
    void recoversDriftAndJitter(int blockFrames) {
        Random random = new Random(1);
        Capture capture = stamped(
                capture(FAST, 4, noise(3, 1)),
                blockFrames,
                frame -> Math.round(
                        7e14 + frame * 1e9 / (12_000 * (1 - 85e-6)) + 20_000 * (2 * random.nextDouble() - 1)));
        BenchReport report = BenchReport.of(capture, new Setup.Noise(), BenchLimits.NONE);
        assertThat(value(report, Quantity.RATE_ERROR)).isCloseTo(-85, within(0.5));
        assertThat(value(report, Quantity.RATE)).isCloseTo(11_998.98, within(0.006));
        assertThat(value(report, Quantity.JITTER)).isCloseTo(20 / Math.sqrt(3), withinPercentage(3));
        assertThat(value(report, Quantity.WORST_JITTER)).isCloseTo(20, within(1.0));
    }

    @Test
    void aLimitThatCannotBeCheckedFails() {
        BenchReport report = BenchReport.of(capture(SLOW, 2, noise(3, 1)), new Setup.Noise(), limits("jitter_us = 50"));
        assertThat(report.conclusion()).isEqualTo("FAIL: Jitter, rms.");
    }
}
