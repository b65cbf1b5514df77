package org.ictus.host.trial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.ictus.core.therapy.Sham;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Seeded cohorts with a known truth. Animals differ in typical duration (log-normal, σ 0.4) and in number of seizures
 * (8 to 60). Durations are skewed and drift, and about one end in ten is not seen.
 */
class CalibrationTest {
    private static final int TRIALS = 2000;

    /** Three standard errors of a rate of 5 % in that many trials. */
    private static final double LEEWAY = 3 * Math.sqrt(0.05 * 0.95 / TRIALS);

    private final Random random = new Random(8);

    /** Stimulation multiplies this animal's durations by {@code factor}. */
    private Arms animal(double factor, int shamsPerBlock) {
        Sham design = new Sham(random.nextLong(), 4, shamsPerBlock);
        double typicalSeconds = 25 * StrictMath.exp(0.4 * random.nextGaussian());
        double drift = 0;
        List<EventDuration> outcomes = new ArrayList<>();
        for (int episode = 0, count = 8 + random.nextInt(53); episode < count; episode++) {
            drift = 0.9 * drift + 0.12 * random.nextGaussian();
            boolean sham = design.isSham(episode);
            double seconds = typicalSeconds * StrictMath.exp(drift + 0.5 * random.nextGaussian()) * (sham ? 1 : factor);
            double lostSeconds = -300 * StrictMath.log(1 - random.nextDouble());
            outcomes.add(new EventDuration(
                    Math.min(seconds, lostSeconds),
                    seconds <= lostSeconds,
                    sham,
                    new EventDuration.Block(Path.of("cage"), design, episode / 4)));
        }
        return new Arms(outcomes, 3600);
    }

    /** Animals respond by {@code factor} on average, give or take {@code spread}. */
    private List<Effect> cohorts(int animals, double factor, double spread, int shamsPerBlock) {
        return Stream.generate(() -> PairedTest.of(Stream.generate(() ->
                                animal(factor + spread * (2 * random.nextDouble() - 1), shamsPerBlock))
                        .limit(animals)
                        .toList()))
                .limit(TRIALS)
                .toList();
    }

    private static double share(List<Effect> effects, Predicate<Effect> wanted) {
        return (double) effects.stream().filter(wanted).count() / effects.size();
    }

    @ParameterizedTest
    @CsvSource({"8, 0, 2", "8, 0.5, 2", "12, 0, 1"})
    void withNoEffectOnAverageOneCohortInTwentyIsAFalsePositive(int animals, double spread, int shamsPerBlock) {
        double rate = share(cohorts(animals, 1, spread, shamsPerBlock), Effect::significant);
        assertThat(rate).isCloseTo(0.05, within(LEEWAY));
    }

    /** Animals with few or long seizures give the changes heavy tails, which cost a small cohort power, not truth. */
    @Test
    void aSmallCohortErrsOnTheSafeSide() {
        assertThat(share(cohorts(4, 1, 0, 2), Effect::significant)).isBetween(0.01, 0.05);
    }

    @Test
    void aPlantedEffectIsRecoveredAndCovered() {
        List<Effect> effects = cohorts(8, 0.6, 0.2, 2);
        assertThat(effects.stream()
                        .mapToDouble(effect -> effect.changePercent().value())
                        .average()
                        .orElseThrow())
                .isCloseTo(-40, within(1.0));
        assertThat(share(
                        effects,
                        effect -> effect.changePercent().low() <= -40
                                && -40 <= effect.changePercent().high()))
                .isCloseTo(0.95, within(LEEWAY));
        assertThat(share(effects, Effect::significant)).isGreaterThan(0.9);
    }

    @Test
    void oneAnimalsTestKeepsItsLevel() {
        List<Effect> effects = Stream.generate(() -> RandomisationTest.of(animal(1, 2), 199))
                .limit(TRIALS)
                .toList();
        assertThat(share(effects, Effect::significant)).isCloseTo(0.05, within(LEEWAY));
        assertThat(effects)
                .allMatch(effect -> effect.significant()
                        == (effect.changeSeconds().low() > 0
                                || effect.changeSeconds().high() < 0));
    }
}
