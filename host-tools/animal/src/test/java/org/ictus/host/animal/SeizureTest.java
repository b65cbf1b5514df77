package org.ictus.host.animal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SeizureTest {
    private static final int SECONDS = 3 * 3600;
    private static final Take TAKE = Take.of(AnimalSettings.defaults(1), 200, SECONDS);

    @Test
    void seizuresComeAtTheAskedRateAndNeverInTheFirstMinute() {
        SeizureSchedule schedule = new SeizureSchedule(AnimalSettings.defaults(1));
        int count = 0;
        while (schedule.onsetSeconds() < 100 * 86_400) {
            assertThat(schedule.durationSeconds()).isBetween(20.0, 60.0);
            schedule.drawNext();
            count++;
        }
        // Three standard deviations of a Poisson count.
        assertThat(count).isBetween(9600 - 294, 9600 + 294);
        for (int seed = 0; seed < 500; seed++) {
            AnimalSettings settings = AnimalSettings.defaults(seed).withSeizuresPerDay(480);
            assertThat(new SeizureSchedule(settings).firstSignSeconds()).isGreaterThan(60);
        }
    }

    @Test
    void theFirstThreeShowEveryPattern() {
        assertThat(TAKE.seizures().subList(0, 3)).extracting(Seizure::pattern).containsOnly(OnsetPattern.values());
    }

    @Test
    void eachPatternHasItsShape() {
        for (Seizure seizure : TAKE.seizures()) {
            double onset = seizure.onsetSeconds();
            double before = TAKE.rms(onset - 1.5, onset);
            double early = TAKE.rms(onset, onset + 1);
            double height = TAKE.rms(onset + 8, onset + 12);
            assertThat(early).as("%s", seizure).isGreaterThan(1.3 * before);
            assertThat(TAKE.peak(onset - 4.1, onset - 2) > 900)
                    .as("%s", seizure)
                    .isEqualTo(seizure.pattern() == OnsetPattern.POP);
            if (seizure.pattern() == OnsetPattern.SUDDEN) {
                assertThat(early).as("%s", seizure).isGreaterThan(0.7 * height);
            } else {
                assertThat(early).as("%s", seizure).isLessThan(0.6 * height);
            }
        }
    }

    @Test
    void theBackgroundIsSuppressedBeforeAGradualOnset() {
        // On average, since hum or chewing can fill the gap.
        double ratio = TAKE.seizures().stream()
                .filter(seizure -> seizure.pattern() != OnsetPattern.SUDDEN)
                .mapToDouble(Seizure::onsetSeconds)
                .map(onset -> TAKE.rms(onset - 1.5, onset) / TAKE.rms(onset - 15, onset - 5))
                .average()
                .orElseThrow();
        assertThat(ratio).isLessThan(0.5);
    }

    @Test
    void aSeizureSpreadsFromItsFocusAndStopsAtItsLabel() {
        Take other = TAKE.on((TAKE.focusChannel() + 1) % 4);
        for (Seizure seizure : TAKE.seizures()) {
            double onset = seizure.onsetSeconds();
            double end = seizure.endSeconds();
            double early = other.density(onset, onset + 2, 14, 25) / TAKE.density(onset, onset + 2, 14, 25);
            double late = other.density(onset + 12, onset + 18, 4, 25) / TAKE.density(onset + 12, onset + 18, 4, 25);
            assertThat(late).as("%s", seizure).isGreaterThan(2 * early);
            assertThat(TAKE.rms(end + 0.5, end + 3)).isLessThan(0.4 * TAKE.rms(end - 4, end - 1));
        }
    }

    @Test
    void aCarelessThresholdGivesFalseAlarms() {
        double[] lineLengths = IntStream.range(0, SECONDS)
                .mapToDouble(TAKE::lineLength)
                .sorted()
                .toArray();
        double median = lineLengths[SECONDS / 2];
        assertThat(falseAlarms(second -> TAKE.lineLength(second) > 2 * median)).hasSizeGreaterThan(30);
        assertThat(falseAlarms(second -> TAKE.lineLength(second) > 3 * median)).isNotEmpty();
    }

    @Test
    void aCarefulRuleGetsEverySeizureEarlyAndNothingElse() {
        // Power at 15 to 25 Hz for four seconds running, and far more of it than in the band of muscle.
        IntPredicate rhythmic = second -> {
            double band = TAKE.density(second, second + 1, 15, 25);
            return band > 200 && band > 10 * TAKE.density(second, second + 1, 65, 90);
        };
        IntPredicate alarm = second ->
                second >= 3 && IntStream.rangeClosed(second - 3, second).allMatch(rhythmic);
        assertThat(falseAlarms(alarm)).isEmpty();
        for (Seizure seizure : TAKE.seizures()) {
            int onset = (int) seizure.onsetSeconds();
            assertThat(IntStream.range(onset, onset + 6).anyMatch(alarm))
                    .as("%s", seizure)
                    .isTrue();
        }
    }

    @Test
    void nothingReachesTheAmplifiersLimit() {
        for (double[] channel : TAKE.channels()) {
            assertThat(Arrays.stream(channel).map(Math::abs).max().orElseThrow())
                    .isLessThan(1600);
        }
    }

    private static List<Integer> falseAlarms(IntPredicate alarmInSecond) {
        return IntStream.range(0, SECONDS)
                .filter(TAKE::farFromSeizures)
                .filter(alarmInSecond)
                .boxed()
                .toList();
    }
}
