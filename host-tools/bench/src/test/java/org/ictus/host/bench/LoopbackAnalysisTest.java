package org.ictus.host.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.ictus.host.bench.Signals.SLOW;
import static org.ictus.host.bench.Signals.capture;
import static org.ictus.host.bench.Signals.noise;
import static org.ictus.host.bench.Signals.row;
import static org.ictus.host.bench.Signals.stamped;
import static org.ictus.host.bench.Signals.sum;
import static org.ictus.host.bench.Signals.value;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.ictus.device.profile.BenchLimits;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LoopbackAnalysisTest {
    private static final Setup SETUP = new Setup.Loopback("A");
    // Frames are 5 ms apart and reach the board 2 ms later. These rise 4, 3, 1, 2 and 0.5 ms before a frame.
    private static final double[] RISES_SECONDS = {0.501, 0.802, 1.104, 1.403, 1.7045};

    @ParameterizedTest
    @ValueSource(ints = {900, -900, 100_000})
    void findsTheMedianAndWorstWhateverThePolarity(int heightCounts) {
        BenchReport report = analyse(1, pulses(heightCounts, RISES_SECONDS), RISES_SECONDS);
        assertThat(value(report, Quantity.LATENCY)).isCloseTo(2 + 2, within(1e-6));
        assertThat(value(report, Quantity.WORST_LATENCY)).isCloseTo(4 + 2, within(1e-6));
        assertThat(report.passed()).isTrue();
    }

    @Test
    void waitingForTheRestOfABlockCounts() {
        // The first pulse shows in frame 101, whose block ends with frame 109 at 545 ms.
        BenchReport report = analyse(10, pulses(900, RISES_SECONDS), RISES_SECONDS);
        assertThat(value(report, Quantity.WORST_LATENCY)).isCloseTo(547 - 501, within(1e-6));
    }

    @Test
    void aMissedPulseFailsUnlessTheCaptureEndedFirst() {
        BenchReport report = analyse(1, pulses(900, 0.501, 0.802, 1.403), 0.501, 0.802, 1.104, 1.403, 1.996);
        assertThat(row(report, Quantity.MISSED_PULSES)).endsWith("|1|0|FAIL|of 4");
    }

    @Test
    void aMissingWireGivesNoLatency() {
        BenchReport report = analyse(1, pulses(0), RISES_SECONDS);
        assertThat(row(report, Quantity.LATENCY)).contains("–", "FAIL", "check the wire");
        assertThat(report.html()).doesNotContain("NaN", "Infinity");
    }

    @Test
    void tooFewPulsesOrNoIdleLevelIsRefused() {
        assertThatThrownBy(() -> analyse(1, pulses(900, 0.5), 0.5)).hasMessageContaining("3 pulses");
        assertThatThrownBy(() -> analyse(1, pulses(900), 0, 0.5, 1)).hasMessageContaining("idle level");
    }

    private static DoubleUnaryOperator pulses(double heightCounts, double... risesSeconds) {
        return sum(
                noise(3, 1),
                seconds -> DoubleStream.of(risesSeconds).anyMatch(rise -> seconds >= rise && seconds < rise + 0.02)
                        ? heightCounts
                        : -50);
    }

    private static BenchReport analyse(int blockFrames, DoubleUnaryOperator signal, double... risesSeconds) {
        long[] pulseNanos = DoubleStream.of(risesSeconds)
                .mapToLong(rise -> Math.round(rise * 1e9))
                .toArray();
        Capture capture =
                stamped(capture(SLOW, 2, signal), blockFrames, frame -> 5_000_000 * frame + 2_000_000, pulseNanos);
        return BenchReport.of(capture, SETUP, BenchLimits.NONE);
    }
}
