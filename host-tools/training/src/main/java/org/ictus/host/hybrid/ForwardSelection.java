package org.ictus.host.hybrid;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ictus.core.hybrid.Derived;
import org.ictus.core.hybrid.Family;

/** The paper's two phases: a genetic search in each family, then the survivors one by one while the merit rises. */
public final class ForwardSelection {
    private ForwardSelection() {}

    /** Empty if no survivor has good signal in two epochs of each class. See {@link FisherRatio} for the flag. */
    public static Optional<Network> choose(Epochs training, boolean pairwise, long seed) {
        List<Family> families = List.of(Family.values());
        long[] seeds = new Random(seed).longs(families.size()).toArray();
        List<Derived> fittestFirst = IntStream.range(0, seeds.length)
                .parallel()
                .mapToObj(i -> new GeneticSearch(families.get(i), training.channels())
                        .run(new FisherRatio(training, pairwise), seeds[i]))
                .sorted(Comparator.comparingDouble(survivor -> -survivor.fitness()))
                .map(GeneticSearch.Survivor::feature)
                .toList();
        return among(fittestFirst, training);
    }

    /** The merit counts whole epochs, so ties are common; they go to the earlier candidate. */
    static Optional<Network> among(List<Derived> candidates, Epochs training) {
        Optional<Network> best = Optional.empty();
        List<Derived> chosen = List.of();
        for (int size = 0; size == chosen.size() && merit(best) < 1; size++) {
            List<Derived> earlier = chosen;
            for (Derived candidate :
                    candidates.stream().filter(Predicate.not(earlier::contains)).toList()) {
                List<Derived> more =
                        Stream.concat(earlier.stream(), Stream.of(candidate)).toList();
                Optional<Network> tried = merit(best) < 1 ? Network.fit(more, training) : Optional.empty();
                if (merit(tried) > merit(best)) {
                    best = tried;
                    chosen = more;
                }
            }
        }
        return best;
    }

    private static double merit(Optional<Network> network) {
        return network.map(Network::merit).orElse(Double.NEGATIVE_INFINITY);
    }
}
