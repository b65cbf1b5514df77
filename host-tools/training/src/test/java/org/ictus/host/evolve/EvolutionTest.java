package org.ictus.host.evolve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ictus.core.formula.Instruction.ABS;
import static org.ictus.core.formula.Instruction.SUBTRACT;
import static org.ictus.core.formula.Instruction.X0;
import static org.ictus.core.formula.Instruction.X1;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ictus.core.formula.Formula;
import org.ictus.core.formula.Instruction;
import org.junit.jupiter.api.Test;

class EvolutionTest {
    private static final int WINDOW_SAMPLES = 50;

    private final Random random = new Random(1);

    @Test
    void itFindsADifferenceThatAmplitudeDoesNotShowAndDoesSoAgainFromTheSameSeed() {
        ErrorRisk risk = new ErrorRisk(tones(40, 40), tones(40, 10), WINDOW_SAMPLES);
        Formula area = new Formula(3, List.of(X0, ABS));
        Evolution evolution = new Evolution(3, 100, 5);

        List<Formula> found = evolution.run(risk::of, 7);

        assertThat(risk.of(List.of(area, area))).isGreaterThan(0.3);
        assertThat(risk.of(found)).isLessThan(0.05);
        assertThat(evolution.run(risk::of, 7)).hasSize(2).isEqualTo(found);
    }

    @Test
    void everyInstructionIsTriedAndTreesStayWithinTheirLimitsEvenWhenSizeIsRewarded() {
        Set<Formula> seen = ConcurrentHashMap.newKeySet();

        new Evolution(1, 100, 30)
                .run(
                        formulas -> {
                            seen.addAll(formulas);
                            return Math.pow(
                                            0.9,
                                            formulas.stream()
                                                    .mapToInt(f -> f.program().size())
                                                    .sum())
                                    * 1e4;
                        },
                        1);

        assertThat(seen.stream().flatMap(formula -> formula.program().stream()).distinct())
                .containsOnly(Instruction.values());
        assertThat(seen.stream().mapToInt(EvolutionTest::depth).max()).hasValue(10);
    }

    @Test
    void aMissWeighsThreeTimesAFalsePositive() {
        List<Formula> formulas = Collections.nCopies(2, new Formula(3, List.of(X0, X1, SUBTRACT, ABS)));
        List<int[]> slow = Collections.nCopies(20, tones(1, 40).get(0));
        List<int[]> fast = Collections.nCopies(20, tones(1, 10).get(0));
        List<int[]> oneSlow =
                Stream.concat(fast.stream().skip(1), slow.stream().limit(1)).toList();
        List<int[]> oneFast =
                Stream.concat(slow.stream().skip(1), fast.stream().limit(1)).toList();

        assertThat(new ErrorRisk(slow, fast, WINDOW_SAMPLES).of(formulas)).isZero();
        assertThat(new ErrorRisk(slow, oneSlow, WINDOW_SAMPLES).of(formulas)).isEqualTo(0.75 / 20);
        assertThat(new ErrorRisk(oneFast, fast, WINDOW_SAMPLES).of(formulas)).isEqualTo(0.25 / 20);
    }

    @Test
    void theDelayOfAToneIsAQuarterOfItsPeriodUnlessThatIsTooLong() {
        assertThat(Autocorrelation.firstZero(tones(20, 14), 20)).isEqualTo(4);
        assertThat(Autocorrelation.firstZero(tones(20, 40), 6)).isEqualTo(6);
    }

    /** At any phase and at sizes within a factor of two. */
    private List<int[]> tones(int count, double periodSamples) {
        return Stream.generate(() -> {
                    double phase = 2 * Math.PI * random.nextDouble();
                    double size = 1000 * (1 + random.nextDouble());
                    return IntStream.range(0, 2 * WINDOW_SAMPLES)
                            .map(n -> (int) (size * Math.sin(phase + 2 * Math.PI * n / periodSamples)))
                            .toArray();
                })
                .limit(count)
                .toList();
    }

    private static int depth(Formula formula) {
        Deque<Integer> depths = new ArrayDeque<>();
        for (Instruction instruction : formula.program()) {
            depths.push(1
                    + IntStream.range(0, instruction.arity())
                            .map(unused -> depths.pop())
                            .max()
                            .orElse(-1));
        }
        return depths.pop();
    }
}
