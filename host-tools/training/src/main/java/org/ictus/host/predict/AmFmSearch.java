package org.ictus.host.predict;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ictus.core.predict.Epochs;
import org.ictus.core.predict.SupportVectors;
import org.ictus.host.svm.Confusion;
import org.ictus.host.svm.Elimination;
import org.ictus.host.svm.GaussianTrial;
import org.ictus.host.svm.Sample;
import org.ictus.host.train.Fold;

/** Chooses the mix of envelope and frequency values, γ and the cost, by cross-validation over groups of vectors. */
final class AmFmSearch {
    private static final int MOST_LOG2 = 10;
    private static final int SIZES = 3;
    private static final int TENTHS = 10;

    private final Epochs epochs;
    private final List<Split> splits = new ArrayList<>();
    private final Comparator<Choice> merit;
    private final List<Integer> gridLog2;

    /** How many values of each kind are kept. */
    record Mix(int envelopes, int frequencies) {}

    /** @param sharpness γ as the core holds it */
    record Choice(Mix mix, int sharpness, double cost, Confusion result) {}

    /** Each kind's coordinates, best first. */
    record Ranking(List<Integer> envelopes, List<Integer> frequencies) {
        /** The two kinds are screened apart, as in the paper. The first half of the measures are envelopes. */
        static Ranking of(List<Sample> samples, Epochs epochs) {
            int measures = epochs.centres().size();
            Map<Boolean, List<Integer>> kinds = IntStream.range(0, epochs.coordinates())
                    .boxed()
                    .collect(Collectors.partitioningBy(i -> i % measures < measures / 2));
            return new Ranking(
                    Elimination.rank(samples, Objects.requireNonNull(kinds.get(true))),
                    Elimination.rank(samples, Objects.requireNonNull(kinds.get(false))));
        }

        List<Integer> inputs(Mix mix) {
            return Stream.concat(
                            envelopes.stream().limit(mix.envelopes),
                            frequencies.stream().limit(mix.frequencies))
                    .sorted()
                    .toList();
        }
    }

    private record Split(List<Sample> training, List<Sample> heldOut, Ranking ranking) {}

    /** Each group is held out in turn, from the elimination too. */
    AmFmSearch(List<List<Sample>> groups, Epochs epochs, ToDoubleFunction<Confusion> criterion, int gridStep) {
        this.epochs = epochs;
        // Many settings class every vector alike, and of those the widest margin is the safest.
        this.merit = Comparator.<Choice>comparingDouble(choice -> criterion.applyAsDouble(choice.result))
                .thenComparingDouble(choice -> -choice.result.hingeLoss());
        this.gridLog2 = IntStream.iterate(-MOST_LOG2, log2 -> log2 <= MOST_LOG2, log2 -> log2 + gridStep)
                .boxed()
                .toList();
        for (Fold<List<Sample>> fold : Fold.leavingOutEach(groups)) {
            splits.add(new Split(fold.training(), fold.heldOut(), Ranking.of(fold.training(), epochs)));
        }
    }

    static double gamma(int sharpness) {
        return Math.scalb(sharpness * StrictMath.log(2), -SupportVectors.SHARPNESS_BITS);
    }

    /** The whole grid for every mix. */
    Choice jointly() {
        return mixes().stream().map(this::overGrid).max(merit).orElseThrow();
    }

    /** The mix at LIBSVM's usual γ and a middling cost, and then the grid for that mix alone. */
    Choice inTurn() {
        double cost = 1 << (MOST_LOG2 / 2);
        return overGrid(mixes().stream()
                .map(mix -> best(mix, List.of(1.0 / (mix.envelopes + mix.frequencies)), List.of(cost)))
                .max(merit)
                .orElseThrow()
                .mix);
    }

    /** Three sizes in nine ratios: for five-minute vectors 100, 200 and 300 values, from 1:9 to 9:1. */
    List<Mix> mixes() {
        List<Mix> mixes = new ArrayList<>();
        for (int size = 1; size <= SIZES; size++) {
            int total = epochs.coordinates() / 2 * size / SIZES;
            for (int tenths = 1; tenths < TENTHS; tenths++) {
                mixes.add(new Mix(total * tenths / TENTHS, total - total * tenths / TENTHS));
            }
        }
        return mixes.stream().distinct().toList();
    }

    private Choice overGrid(Mix mix) {
        List<Double> grid = gridLog2.stream().map(log2 -> Math.scalb(1.0, log2)).toList();
        return best(mix, grid, grid);
    }

    private Choice best(Mix mix, List<Double> gammas, List<Double> costs) {
        List<GaussianTrial> trials = splits.stream()
                .map(split -> new GaussianTrial(split.training, split.heldOut, split.ranking.inputs(mix)))
                .toList();
        List<Choice> choices = new ArrayList<>();
        for (double gamma : gammas) {
            int sharpness = (int) Math.round(gamma / gamma(1));
            List<List<Confusion>> results = trials.stream()
                    .map(trial -> trial.test(gamma(sharpness), costs))
                    .toList();
            IntStream.range(0, costs.size())
                    .forEach(i -> choices.add(new Choice(
                            mix,
                            sharpness,
                            costs.get(i),
                            results.stream().map(result -> result.get(i)).reduce(Confusion.NONE, Confusion::plus))));
        }
        return Collections.max(choices, merit);
    }
}
