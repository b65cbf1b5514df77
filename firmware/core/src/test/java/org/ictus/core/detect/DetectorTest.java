package org.ictus.core.detect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.ictus.core.signal.Quality;
import org.junit.jupiter.api.Test;

class DetectorTest {
    private static final int OCTAVE = 1024;
    private static final int REST = 20 * OCTAVE;
    private static final int UNIT_WEIGHT = 4096;

    /** A sixteenth of an octave a step. */
    private static final int QUICK_SLEW = 1 << 22;

    private final List<String> events = new ArrayList<>();
    private Detector detector;
    private long step;

    /** Heights above rest, a channel each; a negative one stands for a flat channel. */
    private record Heights(int... octaves) implements Window {
        @Override
        public int level(int measure, int channel) {
            return REST + Math.abs(octaves[channel]) * OCTAVE;
        }

        @Override
        public Quality quality(int channel) {
            return octaves[channel] < 0 ? Quality.FLAT : Quality.GOOD;
        }
    }

    @Test
    void firesAtTheKthCrossingWithinNStepsAndSaysWhy() {
        start(2, 0, new DecisionSpec(2 * OCTAVE, 3, 4, 1, OCTAVE, 2, 100));
        for (int octaves : new int[] {3, 0, 3, 0, 3, 0, 0, 3, 3, 0, 5}) {
            feed(1, 0, octaves);
        }
        assertThat(events).containsExactly("alarm at 11 on 1: 25.0 over 22.0");
    }

    @Test
    void evidenceCallsAClearOnsetQuicklyAndADoubtfulOneOnlyIfItLasts() {
        // Twelve octaves above the threshold in all, at most three a step. The long rest keeps the usual score near 0.
        Evidence evidence = new Evidence(3 * OCTAVE, 4 * OCTAVE, 1 << 16);
        for (int octaves : new int[] {15, 4}) {
            step = 0;
            start(1, 0, new DecisionSpec(2 * OCTAVE, 4, 4, 1, 0, 2, 0, Optional.of(evidence)));
            feed(10_000, 0);
            feed(10, octaves);
            feed(10, 0);
        }
        // Two octaves a step need six steps. At rest six drain it, and the second quiet one ends it.
        assertThat(events)
                .extracting(event -> event.replaceFirst(" on .*", ""))
                .containsExactly(
                        "alarm at 10004",
                        "end at 10017, last active 10015",
                        "alarm at 10006",
                        "end at 10017, last active 10015");
    }

    @Test
    void oneLoudChannelIsNotTwoVotes() {
        start(3, 0, new DecisionSpec(2 * OCTAVE, 2, 2, 2, OCTAVE, 2, 100));
        feed(10, 9, 0, 0);
        feed(2, 4, 0, 3);
        assertThat(events).containsExactly("alarm at 12 on 0: 24.0 over 22.0");
    }

    @Test
    void lastsWhileAboveTheReleaseAndEndsAfterTheQuietSteps() {
        start(1, 0, new DecisionSpec(3 * OCTAVE, 1, 1, 1, OCTAVE, 3, 100));
        feed(1, 4);
        feed(2, 0);
        feed(5, 2);
        feed(3, 0);
        feed(5, 2);
        assertThat(events).containsExactly("alarm at 1 on 0: 24.0 over 23.0", "end at 11, last active 8");
    }

    @Test
    void aFlaggedWindowNeverCountsAndWipesEarlierCrossings() {
        start(1, 0, new DecisionSpec(2 * OCTAVE, 3, 8, 1, OCTAVE, 2, 100));
        feed(2, 9);
        feed(1, -9);
        feed(2, 9);
        feed(20, -9);
        assertThat(events).isEmpty();
    }

    @Test
    void theTrendFollowsASlowRiseThatTripsAFixedThreshold() {
        for (int slew : new int[] {QUICK_SLEW, 0}) {
            start(1, slew, new DecisionSpec(2 * OCTAVE, 1, 1, 1, OCTAVE, 2, 100));
            for (int octaves = 0; octaves < 6; octaves++) {
                feed(20, octaves);
            }
            assertThat(events).hasSize(slew == 0 ? 1 : 0);
        }
    }

    @Test
    void theThresholdShownIsTheRaisedOneOfTheRuleThatScoresHighest() {
        start(2, 0, new DecisionSpec(4 * OCTAVE, 4, 4, 1, 0, 2, 0, Optional.of(new Evidence(OCTAVE, OCTAVE, 2))));
        feed(50, 0, 2);
        // Half of the second rule's usual score, which rounding keeps just short of two octaves.
        assertThat(detector.topThreshold()).isBetween(5 * OCTAVE - 1, 5 * OCTAVE);
        feed(1, 3, 2);
        assertThat(detector.topThreshold()).isEqualTo(4 * OCTAVE);
    }

    @Test
    void theTrendIsFrozenDuringADetectionButNotForEver() {
        start(1, QUICK_SLEW, new DecisionSpec(2 * OCTAVE, 1, 1, 1, OCTAVE, 1, 500));
        feed(1000, 4);
        // One move before the alarm, 500 frozen steps, then 47 more moves leave a height of one octave.
        assertThat(events).endsWith("end at 549, last active 548");
    }

    @Test
    void aLinearScoreIsWithinTheRoundingOfItsMeansOfDoublePrecision() {
        Random random = new Random(2);
        int[] weights = random.ints(16, -40_000, 40_000).toArray();
        List<Rule.Term> terms = new ArrayList<>();
        double bound = 0.5;
        for (int channel = 0; channel < weights.length; channel++) {
            terms.add(new Rule.Term(new Statistic(0, channel, 3, REST + 7, 0), weights[channel]));
            bound += Math.abs(weights[channel]) / 4096.0;
        }
        RunningRule rule = new RunningRule(new Rule(terms));
        double[] sums = new double[200];
        for (int n = 0; n < sums.length; n++) {
            int[] octaves = random.ints(weights.length, 0, 12).toArray();
            for (int channel = 0; channel < weights.length; channel++) {
                sums[n] += weights[channel] / 4096.0 * (octaves[channel] * OCTAVE - 7);
            }
            double expected = (sums[n] + (n > 0 ? sums[n - 1] : 0) + (n > 1 ? sums[n - 2] : 0)) / 3;
            assertThat((double) rule.step(new Heights(octaves), false)).isCloseTo(expected, within(bound));
        }
    }

    private void start(int channels, int slew, DecisionSpec decision) {
        List<Rule> rules = new ArrayList<>();
        for (int channel = 0; channel < channels; channel++) {
            rules.add(new Rule(List.of(new Rule.Term(new Statistic(0, channel, 1, REST, slew), UNIT_WEIGHT))));
        }
        detector = new Detector(new DetectorSpec(rules, decision), new DetectionListener() {
            @Override
            public void alarm(long frame, Alarm cause) {
                events.add("alarm at " + frame + " on " + cause.channel() + ": " + cause.level() / 1024.0 + " over "
                        + cause.thresholdLevel() / 1024.0);
            }

            @Override
            public void detectionEnded(long frame, long lastActiveFrame) {
                events.add("end at " + frame + ", last active " + lastActiveFrame);
            }
        });
    }

    private void feed(int steps, int... octaves) {
        for (int i = 0; i < steps; i++) {
            detector.step(++step, new Heights(octaves));
        }
    }
}
