package org.ictus.host.train;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.ictus.core.detect.Alarm;
import org.ictus.core.detect.DecisionSpec;
import org.ictus.core.detect.DetectionListener;
import org.ictus.core.detect.Detector;
import org.ictus.core.detect.DetectorSpec;
import org.ictus.core.detect.Rule;
import org.ictus.core.detect.RunningRule;
import org.ictus.core.detect.Statistic;
import org.ictus.core.detect.Window;
import org.ictus.core.signal.Quality;
import org.junit.jupiter.api.Test;

class SustainedScoreTest {
    private record Levels(int[] scores) implements Window {
        @Override
        public int level(int measure, int channel) {
            return scores[channel];
        }

        @Override
        public Quality quality(int channel) {
            return scores[channel] == RunningRule.NO_SCORE ? Quality.FLAT : Quality.GOOD;
        }
    }

    /** ThresholdCalibration trusts this shortcut to tell what the core would do at any threshold. */
    @Test
    void firstPassesAThresholdAtTheStepAtWhichTheCoreRaisesItsAlarm() {
        Random random = new Random(8);
        List<Rule> rules = IntStream.range(0, 3)
                .mapToObj(c -> new Rule(List.of(new Rule.Term(new Statistic(0, c, 1, 0, 0), 4096))))
                .toList();
        for (int trial = 0; trial < 300; trial++) {
            Persistence persistence = new Persistence(1 + random.nextInt(4), 4 + random.nextInt(4));
            int votes = 1 + random.nextInt(3);
            int threshold = random.nextInt(70);
            boolean[] fired = {false};
            DecisionSpec decision =
                    new DecisionSpec(threshold, persistence.neededSteps(), persistence.ofSteps(), votes, 0, 1, 0);
            Detector core = new Detector(new DetectorSpec(rules, decision), new DetectionListener() {
                @Override
                public void alarm(long frame, Alarm cause) {
                    fired[0] = true;
                }
            });
            SustainedScore held = new SustainedScore(persistence, rules.size(), votes);
            for (int step = 0; !fired[0]; step++) {
                int[] scores = random.ints(3, -4, 100)
                        .map(score -> score < 0 ? RunningRule.NO_SCORE : score)
                        .toArray();
                core.step(step, new Levels(scores));
                held.add(scores);
                assertThat(held.atLeast(0) > threshold).isEqualTo(fired[0]);
            }
        }
    }
}
