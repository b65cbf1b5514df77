package org.ictus.core.feature;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ictus.core.Specs;
import org.ictus.core.pipeline.FrontEnd;
import org.ictus.core.pipeline.FrontEndSpec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tones whose amplitude and frequency are known. */
class DemodulatorTest {
    private static final int RATE_HZ = 200;

    /** Half the order, two samples of energy separation, and half the median. */
    private static final int DELAY_SAMPLES = 24 + 2 + 10;

    /** Each lies where its band's gain is 1, or nearly so. */
    @ParameterizedTest
    @CsvSource({"4, 8, 6, 300", "8, 13, 10.5, 30000", "13, 30, 21.5, 200", "30, 0, 47, 1000", "30, 0, 83, 32000"})
    void aSteadyTone(int lowHz, int highHz, double hertz, double counts) {
        for (double[] window : windows(lowHz, highHz, RATE_HZ, t -> counts * Math.sin(2 * Math.PI * hertz * t))) {
            assertThat(window[1]).isCloseTo(counts, withinPercentage(0.5));
            assertThat(window[2]).isCloseTo(hertz, withinPercentage(0.2));
        }
    }

    @Test
    void aToneModulatedInBothIsFollowedWhateverLiesInOtherBands() {
        DoubleUnaryOperator amplitude = t -> 1000 + 400 * Math.sin(2 * Math.PI * 0.2 * t);
        DoubleUnaryOperator tone = t -> amplitude.applyAsDouble(t)
                        * Math.sin(2 * Math.PI * 21.5 * t + 2 / 0.15 * Math.sin(2 * Math.PI * 0.15 * t))
                + 500 * Math.sin(2 * Math.PI * 2 * t);

        for (double[] window : windows(13, 30, 10, tone)) {
            double t = window[0] - (DELAY_SAMPLES + 5.5) / RATE_HZ;
            assertThat(window[1]).isCloseTo(amplitude.applyAsDouble(t), withinPercentage(2));
            assertThat(window[2]).isCloseTo(21.5 + 2 * Math.cos(2 * Math.PI * 0.15 * t), within(0.1));
        }
    }

    @Test
    void anglesAreWithinTheirBounds() {
        for (long turns = 0; turns < Trigonometry.ONE; turns += 100_003) {
            double radians = 2 * Math.PI * turns / Trigonometry.ONE;
            assertThat((double) Trigonometry.sine(turns) / Trigonometry.ONE).isCloseTo(Math.sin(radians), within(1e-8));
            assertThat((double) Trigonometry.ofHaversine(turns) / Trigonometry.ONE)
                    .isCloseTo(Math.asin(Math.sqrt((double) turns / Trigonometry.ONE)) / Math.PI, within(1e-5));
        }
    }

    @Test
    void anEmptyBandAndAnOddOrderAreRefused() {
        assertThatThrownBy(() -> windows(100, 0, 10, t -> 0)).hasMessageContaining("empty band");
        WindowSpec odd = new WindowSpec(10, 1, 0, List.of(Demodulator.measure(Feature.ENVELOPE, 4, 8, 49)));
        assertThatThrownBy(() -> new FrontEndSpec(Specs.plain(RATE_HZ), odd)).hasMessageContaining("even order");
    }

    /** The end in seconds, the envelope in counts and the frequency in Hz of each window from 2 s to 10 s. */
    private static List<double[]> windows(int lowHz, int highHz, int samples, DoubleUnaryOperator signal) {
        List<Measure> measures = Stream.of(Feature.ENVELOPE, Feature.FREQUENCY)
                .map(feature -> Demodulator.measure(feature, lowHz, highHz, 48))
                .toList();
        List<double[]> windows = new ArrayList<>();
        FrontEnd frontEnd = new FrontEnd(
                new FrontEndSpec(Specs.plain(RATE_HZ), new WindowSpec(samples, 1, 0, measures)),
                (frame, window) -> windows.add(new double[] {
                    (double) frame / RATE_HZ, window.value(0, 0) / 16.0 / samples, window.value(1, 0) / 1e3
                }));
        int[] counts = IntStream.range(0, 10 * RATE_HZ)
                .map(n -> (int) Math.round(signal.applyAsDouble((double) n / RATE_HZ)))
                .toArray();
        frontEnd.process(0, counts, counts.length);
        return windows.stream().filter(window -> window[0] >= 2).toList();
    }
}
