package org.ictus.host.animal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WendlingMassTest {
    /** The coarsest that any subject uses. */
    private static final double STEP_SECONDS = 0.0019;

    private static final int STEPS = 8000;

    @ParameterizedTest
    @ValueSource(doubles = {50, 30, 22, 15})
    void followsThePublishedEquations(double slowInhibition) {
        WendlingMass mass = new WendlingMass(STEP_SECONDS);
        double[] actual = settled(IntStream.range(0, STEPS)
                .mapToDouble(i -> mass.step(slowInhibition, 90))
                .toArray());
        double[] expected = settled(reference(slowInhibition));
        DoubleSummaryStatistics range = Arrays.stream(expected).summaryStatistics();
        double swing = range.getMax() - range.getMin();
        assertThat(Arrays.stream(actual).max().orElseThrow()).isCloseTo(range.getMax(), within(0.01 + 0.15 * swing));
        assertThat(Arrays.stream(actual).min().orElseThrow()).isCloseTo(range.getMin(), within(0.01 + 0.15 * swing));
        assertThat(cycles(actual)).isCloseTo(cycles(expected), within(0.15 * cycles(expected)));
    }

    /** All ten equations as printed, by Euler's method at a hundredth of the step. */
    private static double[] reference(double b) {
        double[] gains = {5, 5, b, 15, b};
        double[] rates = {100, 100, 50, 500, 50};
        double[] y = new double[5];
        double[] slopes = new double[5];
        double[] output = new double[STEPS];
        for (int i = 0; i < 100 * STEPS; i++) {
            output[i / 100] = y[1] - y[2] - y[3];
            double[] inputs = {
                sigmoid(y[1] - y[2] - y[3]),
                90 + 108 * sigmoid(135 * y[0]),
                33.75 * sigmoid(33.75 * y[0]),
                108 * sigmoid(40.5 * y[0] - 13.5 * y[4]),
                sigmoid(33.75 * y[0])
            };
            for (int k = 0; k < 5; k++) {
                double curvature = rates[k] * (gains[k] * inputs[k] - 2 * slopes[k] - rates[k] * y[k]);
                y[k] += slopes[k] * STEP_SECONDS / 100;
                slopes[k] += curvature * STEP_SECONDS / 100;
            }
        }
        return output;
    }

    private static double sigmoid(double millivolts) {
        return 2 * 2.5 / (1 + Math.exp(0.56 * (6 - millivolts)));
    }

    private static double[] settled(double[] millivolts) {
        return Arrays.copyOfRange(millivolts, STEPS / 2, STEPS);
    }

    private static double cycles(double[] millivolts) {
        return IntStream.range(1, millivolts.length)
                .filter(i -> millivolts[i - 1] < 8 && millivolts[i] >= 8)
                .count();
    }
}
