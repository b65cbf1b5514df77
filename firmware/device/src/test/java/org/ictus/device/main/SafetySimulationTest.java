package org.ictus.device.main;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** {@code -Dictus.trials=N} sets how many lives are simulated, and {@code -Dictus.firstSeed=N} where they start. */
class SafetySimulationTest {
    private static final int TRIALS = Integer.getInteger("ictus.trials", 1000);
    private static final long FIRST_SEED = Long.getLong("ictus.firstSeed", 0);

    @Test
    void noLimitIsBrokenNothingIsArmedUnaskedAndEveryTrainOfACalmLifeIsWhole() {
        List<Trial.Count> counts = LongStream.range(FIRST_SEED, FIRST_SEED + TRIALS)
                .parallel()
                .mapToObj(seed -> {
                    try {
                        return new Trial(seed, RandomRig.Lifted.NONE).run();
                    } catch (IOException | RuntimeException | AssertionError e) {
                        throw new AssertionError("seed " + seed + ": " + e.getMessage(), e);
                    }
                })
                .toList();
        long trains = counts.stream().mapToLong(Trial.Count::trains).sum();
        long whole = counts.stream().mapToLong(Trial.Count::wholeTrains).sum();
        System.out.println(TRIALS + " simulated lives delivered " + trains + " trains and broke no limit; " + whole
                + " trains of calm lives were whole.");
        assertThat(trains).as("a device that never stimulates proves nothing").isGreaterThan(2L * TRIALS);
        assertThat(whole).isGreaterThan(TRIALS / 2);
    }

    @ParameterizedTest
    @EnumSource(value = RandomRig.Lifted.class, names = "NONE", mode = EnumSource.Mode.EXCLUDE)
    void theObserverCatchesFirmwareThatLacksALimit(RandomRig.Lifted lifted) throws IOException {
        String complaint = "none";
        for (long seed = 0; seed < 3000 && !complaint.equals(lifted.complaint); seed++) {
            try {
                new Trial(seed, lifted).run();
            } catch (AssertionError e) {
                complaint = e.getMessage();
            }
        }
        assertThat(complaint).isEqualTo(lifted.complaint);
    }
}
