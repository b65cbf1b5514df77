package org.ictus.core.feature;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.ictus.core.Specs;
import org.ictus.core.fixed.Fixed;
import org.ictus.core.signal.Filter;
import org.ictus.core.signal.Lanes;
import org.junit.jupiter.api.Test;

class FeatureBankTest {
    @Test
    void aSineGivesWhatTheoryPredictsToATenthOfAPercent() {
        double amplitude = 30_000;
        double radiansPerSample = 2 * Math.PI * 37 / 2000;
        long[] sums = sums(2000, 3, n -> (int) Math.round(amplitude * Math.sin(radiansPerSample * n)));

        double meanMagnitude = 2 / Math.PI * amplitude;
        double[] expected = {
            meanMagnitude * 2 * Math.sin(radiansPerSample / 2),
            amplitude * amplitude / 2,
            Math.pow(amplitude * Math.sin(radiansPerSample), 2),
            meanMagnitude
        };
        for (int feature = 0; feature < expected.length; feature++) {
            assertThat(sums[feature] / 2000.0).isCloseTo(expected[feature], withinPercentage(0.1));
        }
    }

    @Test
    void theLongestWindowOfTheWorstSignalDoesNotOverflow() {
        long max = Fixed.SAMPLE_MAX;
        long samples = WindowSpec.MAX_WINDOW_SAMPLES;
        // + + − − makes every Teager term 2 max², its largest.
        long[] sums = sums((int) samples, 2, n -> (int) (n % 4 < 2 ? max : -max));

        assertThat(sums).containsExactly(samples * max, samples * max * max, 2 * samples * max * max, samples * max);
        assertThat(sums[2]).isPositive();
    }

    private static long[] sums(int windowSamples, int windows, IntUnaryOperator signal) {
        Feature[] features = {Feature.LINE_LENGTH, Feature.ENERGY, Feature.TEAGER, Feature.AREA};
        FeatureBank bank = new FeatureBank(
                Specs.plain(200),
                new WindowSpec(
                        windowSamples / 4,
                        4,
                        0,
                        Arrays.stream(features)
                                .map(feature -> new Measure(feature, Filter.NONE))
                                .toList()),
                Lanes.NONE);
        for (int n = 0; n < windowSamples * windows; n++) {
            bank.add(new int[] {signal.applyAsInt(n)}, 1);
            if ((n + 1) % (windowSamples / 4) == 0) {
                bank.endStep();
            }
        }
        long[] sums = new long[features.length];
        Arrays.setAll(sums, measure -> bank.value(measure, 0));
        return sums;
    }
}
