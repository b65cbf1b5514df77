package org.ictus.host.score;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ictus.host.score.Marks.events;

import org.ictus.host.label.Events;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClosedLoopScoreTest {
    @ParameterizedTest
    @CsvSource({
        "95.099, , true",
        "95.1, -5, false",
        "103.4, 3.3, false",
        "130.3, 30.2, false",
        "130.301, , false",
        "160.3, , false",
        "160.301, , true"
    })
    void judgesAnAlarmByItsOnsetAlone(double alarm, Double delay, boolean isFalse) {
        Events reference = events(1000, 100.1, 130.3);
        Events detected = events(1000, alarm, alarm + 50);

        ClosedLoopScore score = ClosedLoopScore.of(reference, detected);

        assertThat(score.delaysSeconds().stream().findFirst().orElse(null)).isEqualTo(delay);
        assertThat(score.falseAlarms()).isEqualTo(isFalse ? 1 : 0);
        assertThat(ClosedLoopScore.isFalseAlarm(reference, alarm)).isEqualTo(isFalse);
        assertThat(ClosedLoopScore.delaySeconds(reference.seizures().get(0), detected))
                .isEqualTo(score.medianDelaySeconds());
    }

    @Test
    void backgroundLeavesOutEachSecondOnce() {
        Events reference = events(1000, 2, 10, 100, 200, 120, 130, 220, 240, 980, 990);

        // 0 to 40, 95 to 270 and 975 to 1000.
        assertThat(ClosedLoopScore.of(reference, events(1000)).backgroundSeconds())
                .isEqualTo(1000 - 40 - 175 - 25);
    }

    @Test
    void sumsPoolTheDelays() {
        Events reference = events(1905, 100, 110, 300, 310, 500, 510);
        ClosedLoopScore first = ClosedLoopScore.of(reference, events(1905, 109, 109, 301, 302, 305, 306, 502, 503));
        ClosedLoopScore second = ClosedLoopScore.of(reference, events(1905, 104, 105, 900, 901));

        assertThat(ClosedLoopScore.NONE.plus(first).plus(second).summary())
                .isEqualTo("caught 4 of 6 seizures, median delay 3.00 s; 1 false alarm in 59.0 min of background"
                        + " (1.02 an hour, 95 % interval 0.03 to 5.67)");
    }

    @Test
    void givesNoFigureThatItCannotKnow() {
        ClosedLoopScore score = ClosedLoopScore.of(events(20, 3, 20), events(20));

        assertThat(score.medianDelaySeconds()).isEmpty();
        assertThat(score.falseAlarmRate()).isEmpty();
        assertThat(score.summary()).contains("caught 0 of 1 seizure;", "no background");
    }

    /** The limits are half of the chi-squared quantiles, from SciPy. */
    @ParameterizedTest
    @CsvSource({"0, 0, 3.688879", "1, 0.025318, 5.571643", "10, 4.795389, 18.390356", "100, 81.363991, 121.626794"})
    void theIntervalIsExact(int count, double low, double high) {
        PoissonRate rate = PoissonRate.of(count, 7200);

        assertThat(rate.perHour()).isEqualTo(count / 2.0);
        assertThat(rate.lowPerHour()).isCloseTo(low / 2, within(1e-6));
        assertThat(rate.highPerHour()).isCloseTo(high / 2, within(1e-6));
    }
}
