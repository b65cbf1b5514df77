package org.ictus.host.animal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoublePredicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StimulationTest {
    private static final AnimalSettings BUSY = AnimalSettings.defaults(4).withSeizuresPerDay(480);
    private static final int SECONDS = 1200;
    private static final Take UNTREATED = Take.of(BUSY, 200, SECONDS);

    @ParameterizedTest
    @ValueSource(ints = {200, 12_000})
    void aPulseBetweenFramesLeavesAnArtefactThatIsGoneIn20Milliseconds(int rateHz) {
        Take quiet = Take.of(BUSY, rateHz, 2);
        Take pulsed = Take.of(BUSY, rateHz, 2, seconds -> seconds == 1);
        for (int channel = 0; channel < 4; channel++) {
            double[] with = pulsed.channels()[channel];
            double[] without = quiet.channels()[channel];
            int later = rateHz + rateHz / 50;
            assertThat(with[rateHz - 1]).isEqualTo(without[rateHz - 1]);
            assertThat(with[rateHz] - without[rateHz]).isBetween(1000.0, 1400.0);
            assertThat(with[later] - without[later]).isBetween(0.0, 10.0);
        }
    }

    @Test
    void aGateHoldsTheArtefactUntilItCloses() {
        VirtualAnimal animal = new VirtualAnimal(BUSY.withChannels(1), 200, Long.MAX_VALUE);
        double[] microvolts = new double[20];
        animal.stimulate(true);
        animal.read(microvolts, 20);
        assertThat(microvolts[19]).isGreaterThan(800);
        animal.stimulate(false);
        animal.read(microvolts, 20);
        assertThat(microvolts[4]).isBetween(-200.0, 200.0);
    }

    @Test
    void anUnblankedTrainLooksWorseThanASeizure() {
        Take take = Take.of(BUSY, 200, 2, seconds -> Math.round(seconds * 200) % 4 == 0);
        assertThat(take.lineLength(0))
                .isGreaterThan(UNTREATED.lineLength(UNTREATED.seizures().get(0).onsetSeconds() + 10));
    }

    @Test
    void withNoEffectTheSeizuresRunExactlyAsUntreated() {
        Take take = Take.of(BUSY.withStimulationEffect(0), 200, SECONDS, threeSecondsIn());
        assertThat(take.seizures()).isEqualTo(UNTREATED.seizures());
        Seizure first = take.seizures().get(0);
        assertThat(take.slice(first.onsetSeconds() + 4, first.endSeconds()))
                .isEqualTo(UNTREATED.slice(first.onsetSeconds() + 4, first.endSeconds()));
    }

    @Test
    void withFullEffectEverySeizureStopsAndNoneMoves() {
        Take take = Take.of(BUSY.withStimulationEffect(1), 200, SECONDS, threeSecondsIn());
        assertThat(take.seizures()).hasSameSizeAs(UNTREATED.seizures());
        for (int i = 0; i < take.seizures().size(); i++) {
            Seizure seizure = take.seizures().get(i);
            double onset = seizure.onsetSeconds();
            assertThat(onset).isEqualTo(UNTREATED.seizures().get(i).onsetSeconds());
            assertThat(seizure.unstimulatedSeconds())
                    .isEqualTo(UNTREATED.seizures().get(i).durationSeconds());
            assertThat(seizure.durationSeconds()).isBetween(4.5, 6.01);
            assertThat(take.rms(onset + 7, onset + 15)).isLessThan(0.5 * UNTREATED.rms(onset + 7, onset + 15));
        }
    }

    @Test
    void theEffectIsAChancePerBoutHoweverManyPulsesItHas() {
        // Of 400 seizures 70% is 280, and two tries give 91% or 364. The margins are three standard deviations.
        assertThat(cutShort(since -> since >= 3 && since < 3.1)).isBetween(280L - 28, 280L + 28);
        assertThat(cutShort(since -> since >= 3 && since < 8)).isBetween(280L - 28, 280L + 28);
        assertThat(cutShort(since -> (int) since == 3 || (int) since == 9)).isBetween(364L - 18, 364L + 18);
        assertThat(cutShort(since -> since < -5)).isZero();
    }

    private static DoublePredicate threeSecondsIn() {
        return seconds -> UNTREATED.seizures().stream()
                .anyMatch(seizure -> seconds >= seizure.onsetSeconds() + 3 && seconds < seizure.onsetSeconds() + 3.005);
    }

    /** Runs only the seizures' course, in steps of 0.1 s, with a twin of its schedule to time the pulses by. */
    private static long cutShort(DoublePredicate pulseAtSecondsSinceOnset) {
        SeizureCourse course = new SeizureCourse(BUSY);
        SeizureSchedule schedule = new SeizureSchedule(BUSY);
        List<Seizure> seizures = new ArrayList<>();
        course.onSeizure(seizures::add);
        course.onSeizure(seizure -> schedule.drawNext());
        for (int step = 0; seizures.size() < 400; step++) {
            course.advanceTo(step / 10.0, pulseAtSecondsSinceOnset.test(step / 10.0 - schedule.onsetSeconds()));
        }
        return seizures.stream().filter(Seizure::cutShort).count();
    }
}
