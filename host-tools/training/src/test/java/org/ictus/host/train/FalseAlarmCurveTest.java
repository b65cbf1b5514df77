package org.ictus.host.train;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class FalseAlarmCurveTest {
    @Test
    void tenMinutesOfExponentialPeaksForetellTheThresholdForOneAlarmAnHour() {
        Random random = new Random(9);
        double[] thresholds = new double[201];
        Arrays.setAll(
                thresholds,
                trial -> new FalseAlarmCurve(
                                random.doubles(60).map(u -> -0.6 * Math.log(u)).toArray(), 1 / 6.0)
                        .lowestExpectedWithin(1));
        Arrays.sort(thresholds);
        // An hour has 360 such peaks.
        assertThat(thresholds[100]).isCloseTo(0.6 * Math.log(360), withinPercentage(5));
    }

    @Test
    void aLargerBudgetAllowsTheThresholdBelowMorePeaks() {
        FalseAlarmCurve curve = new FalseAlarmCurve(new double[] {1, 9, 3, 7, 5}, 2);
        assertThat(curve.lowestSeenWithin(0.5)).isEqualTo(7);
        assertThat(curve.lowestSeenWithin(1.5)).isEqualTo(3);
        assertThat(curve.perHour(4)).isEqualTo(1.5);
    }
}
