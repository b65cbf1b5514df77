package org.ictus.host.trial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.ictus.core.therapy.Sham;
import org.junit.jupiter.api.Test;

/** Expected values are from SciPy 1.10.1, from listing every assignment, or from arithmetic. */
class EffectTest {
    private static final Sham DESIGN = new Sham(1, 4, 2);

    private static EventDuration outcome(double seconds, boolean ended, boolean sham, long block) {
        return new EventDuration(seconds, ended, sham, new EventDuration.Block(Path.of("cage"), DESIGN, block));
    }

    private static Arms pair(double stimulationSeconds, double shamSeconds) {
        return new Arms(List.of(outcome(stimulationSeconds, true, false, 0), outcome(shamSeconds, true, true, 0)), 300);
    }

    @Test
    void thePairedTestAgreesWithSciPy() {
        Effect effect = PairedTest.of(List.of(pair(12, 20), pair(30, 41), pair(9, 15), pair(22, 21), pair(17, 33)));

        assertThat(effect.p()).isCloseTo(0.04657104, within(1e-7));
        assertThat(effect.changeSeconds().low()).isCloseTo(-15.803737, within(1e-5));
        assertThat(effect.changeSeconds().high()).isCloseTo(-0.196263, within(1e-5));
        // The roots of ttest_1samp(change - r * sham).pvalue = 0.05.
        assertThat(effect.changePercent().low()).isCloseTo(-56.167219, within(1e-4));
        assertThat(effect.changePercent().high()).isCloseTo(-1.103911, within(1e-4));
    }

    @Test
    void theRandomisationTestAgreesWithAll1296Assignments() {
        double[] seconds = {11, 25, 31, 22, 8, 14, 19, 12, 40, 29, 45, 38, 17, 21, 16, 30};
        List<EventDuration> outcomes = IntStream.range(0, seconds.length)
                .mapToObj(i -> outcome(seconds[i], true, i % 4 >= 2, i / 4))
                .toList();

        Effect effect = RandomisationTest.of(new Arms(outcomes, 300), RandomisationTest.DRAWS);

        assertThat(effect.changeSeconds().value()).isCloseTo(-6, within(1e-9));
        assertThat(effect.p()).isCloseTo(96.0 / 1296, within(0.012));
        assertThat(effect.changeSeconds().low()).isCloseTo(-12.6, within(0.5));
        assertThat(effect.changeSeconds().high()).isCloseTo(0.6, within(0.5));
    }

    @Test
    void aCensoredEventSharesTheFateOfThoseThatOutlastedIt() {
        Arms arms = new Arms(
                List.of(
                        outcome(10, true, true, 0),
                        outcome(15, false, true, 0),
                        outcome(20, true, true, 0),
                        outcome(900, true, true, 0)),
                60);

        assertThat(arms.meanSeconds(true)).isCloseTo((10 + (20 + 60) / 2.0 + 20 + 60) / 4, within(1e-9));
        assertThat(arms.shareLonger(true, 30)).isCloseTo(3.0 / 8, within(1e-9));
        assertThat(arms.medianSeconds(true)).isEqualTo(20);
        assertThat(Effect.of(List.of(arms))).isEmpty();
    }

    @Test
    void tooLittleDataGivesNoInterval() {
        for (Effect effect :
                List.of(RandomisationTest.of(pair(1, 50), 999), PairedTest.of(List.of(pair(1, 5), pair(2, 6))))) {
            assertThat(effect.changeSeconds().bounded()).isFalse();
            assertThat(effect.significant()).isFalse();
        }
    }
}
