package org.ictus.host.hybrid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ictus.core.hybrid.Derived;
import org.ictus.core.hybrid.Family;
import org.ictus.core.hybrid.WindowStatistic;
import org.ictus.core.signal.SignalSpec;
import org.ictus.device.profile.Profiles;
import org.ictus.host.design.SignalDesign;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SelectionTest {
    private static final int STEPS = Derived.SPAN_STEPS + 19;

    private final Random random = new Random(1);

    @Test
    void fishersRatioIsPooledOrAveragedOverPairsAndABadEpochCountsAsNothing() {
        // Values alternate between 2^n and 2^(n + 1), so the mean is 1.5 × 2^n and the deviation 0.5 × 2^n.
        IntFunction<Epoch> at = n -> Levels.epoch(STEPS, step -> new Levels(1024 * (n + step % 2)));
        Epochs epochs = new Epochs(List.of(at.apply(2)), List.of(at.apply(0), at.apply(1), at.apply(-5)), 1);
        // Together the good baselines are 1, 2, 2 and 4, with a mean of 2.25 and a variance of 1.1875.
        assertThat(new FisherRatio(epochs, false).applyAsDouble(latest(0)))
                .isCloseTo(3.75 * 3.75 / (4 + 1.1875) * 2 / 3, within(1e-9));
        assertThat(new FisherRatio(epochs, true).applyAsDouble(latest(0)))
                .isCloseTo((4.5 * 4.5 / 4.25 + 3.0 * 3 / 5 + 0) / 3, within(1e-9));
    }

    @Test
    void theSearchFindsThePeakOfAHillWithoutTryingEverythingOrAnythingTwice() {
        Family family = Family.WAVELET_PACKETS;
        Derived peak =
                new Derived(family, family.firstMeasure() + 19, 13, WindowStatistic.MEDIAN, WindowStatistic.SLOPE);
        List<Derived> tried = new ArrayList<>();
        ToDoubleFunction<Derived> hill = feature -> {
            tried.add(feature);
            return (feature.measure() == peak.measure() ? 5 : 1)
                    * (feature.channel() == peak.channel() ? 5 : 1)
                    * (feature.second() == peak.second() ? 5 : 1)
                    * (feature.third() == peak.third() ? 5 : 1);
        };
        assertThat(new GeneticSearch(family, 22).run(hill, 1)).isEqualTo(new GeneticSearch.Survivor(peak, 625));
        // Eighteen bits make 54 generations of 54, among 22 × 32 × 14 × 14 candidates.
        assertThat(Set.copyOf(tried)).hasSameSizeAs(tried).hasSizeLessThanOrEqualTo(54 * 55);
        List<Derived> first = List.copyOf(tried);
        tried.clear();
        new GeneticSearch(family, 22).run(hill, 1);
        assertThat(tried).isEqualTo(first);
    }

    @Test
    void theMeritAndTheBlockFollowTheMeanRun() {
        // The mean run is 40, so there are 3 TP, 1 FN, 1 FP and 4 TN, and the shortest TP is 40.
        BlockRule rule = BlockRule.of(new int[] {120, 100, 40, 39}, new int[] {0, 0, 1, 10, 50});
        assertThat(rule.merit()).isCloseTo(0.55 * (3 - 1) / 4 + 0.45 * (4 - 1) / 5, within(1e-12));
        assertThat(rule.blockSteps()).isEqualTo(36);
        assertThat(BlockRule.of(new int[2], new int[2]).merit()).isCloseTo(0.45 - 0.55, within(1e-12));
    }

    @Test
    void aSecondFeatureIsAddedOnlyIfItRaisesTheMerit() {
        // Half the seizures show on channel 1, and the others on channel 2. Channel 0 says nothing, and 3 everything.
        Epochs epochs = new Epochs(
                IntStream.range(0, 6)
                        .mapToObj(i -> noisy(0, i % 2, 1 - i % 2, 1))
                        .toList(),
                IntStream.range(0, 6).mapToObj(i -> noisy(0, 0, 0, 0)).toList(),
                4);
        assertThat(channels(epochs, 0, 1, 2)).containsExactlyInAnyOrder(1, 2);
        assertThat(channels(epochs, 0, 1, 2, 3)).containsExactly(3);
    }

    @Test
    void aDeadChannelIsPassedOver() {
        List<Epoch> epochs =
                IntStream.range(0, 4).mapToObj(i -> noisy(-30, i / 2)).toList();
        Epochs training = new Epochs(epochs.subList(2, 4), epochs.subList(0, 2), 2);
        assertThat(channels(training, 0, 1)).containsExactly(1);
        assertThat(ForwardSelection.among(List.of(latest(0)), training)).isEmpty();
    }

    @Test
    void surrogatesFillTheRangeOfTheRealRecordsAtEachTime() {
        List<EpochPoints> real = List.of(
                new EpochPoints(new int[][] {{0, 7}, {100, -3}, {5, 5}}),
                new EpochPoints(new int[][] {{2, 7}, {101, -4}, EpochPoints.UNKNOWN}));
        List<EpochPoints> drawn =
                Stream.generate(() -> Surrogates.draw(real, random)).limit(50).toList();
        assertThat(drawn).extracting(points -> points.at(0)[0]).containsOnly(0, 1, 2);
        assertThat(drawn).extracting(points -> points.at(1)[1]).containsOnly(-4, -3);
        assertThat(drawn).allMatch(points -> points.at(2).length == 0);
    }

    @ParameterizedTest
    @CsvSource({
        "LT1 LT2 LT3 RT4 RT5, LT1-LT2 LT2-LT3 RT4-RT5",
        "A10 A9 A7 ECG, A9-A10 A7 ECG",
        "FP1-F7 F7-T7 T7-P7, FP1-F7 F7-T7 T7-P7"
    })
    void onlyNeighboursOnOneElectrodeArePaired(String inputs, String channels) {
        SignalSpec signal = BipolarMontage.of(SignalDesign.forDetection(
                        Profiles.load("12bit-200hz"), SignalDesign.Channel.referential(List.of(inputs.split(" "))))
                .toSpec());
        assertThat(IntStream.range(0, signal.channels()).mapToObj(signal::channelName))
                .containsExactly(channels.split(" "));
    }

    private Epoch noisy(int... octaves) {
        return Levels.epoch(
                STEPS,
                step -> new Levels(IntStream.of(octaves)
                        .map(n -> 1024 * (20 + n) + random.nextInt(100))
                        .toArray()));
    }

    private static List<Integer> channels(Epochs epochs, int... candidates) {
        return ForwardSelection.among(
                        IntStream.of(candidates).mapToObj(SelectionTest::latest).toList(), epochs)
                .orElseThrow()
                .forecaster()
                .inputs()
                .stream()
                .map(input -> input.feature().channel())
                .toList();
    }

    private static Derived latest(int channel) {
        return new Derived(Family.ENERGY, 1, channel, WindowStatistic.LATEST, WindowStatistic.LATEST);
    }
}
