package org.ictus.host.evolve;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.ictus.core.detect.Classifier;
import org.ictus.core.detect.NearestNeighbours;
import org.ictus.core.detect.Rule;
import org.ictus.core.detect.RunningRule;
import org.ictus.core.detect.RunningStatistic;
import org.ictus.core.detect.Statistic;
import org.ictus.core.detect.Window;
import org.ictus.core.fixed.Fixed;
import org.ictus.core.fixed.Log2;
import org.ictus.core.signal.Quality;

/**
 * Makes the core's nearest-neighbour rule from examples, each of which is the level of every measure of one channel.
 */
public final class NeighbourRule {
    public static final int NEIGHBOURS = 5;

    /** The score that most of the neighbours' votes exceed. */
    public static final int MAJORITY = NEIGHBOURS * Log2.OCTAVE / 2;

    private NeighbourRule() {}

    /**
     * Each measure is centred on its background and scaled by its spread over both classes, so that all count alike.
     */
    public static Rule fit(int channel, List<int[]> background, List<int[]> seizure) {
        List<Rule.Term> terms = new ArrayList<>();
        for (int measure = 0; measure < background.get(0).length; measure++) {
            int[] quiet = sorted(background.stream(), measure);
            int[] all = sorted(Stream.concat(background.stream(), seizure.stream()), measure);
            int spread = (all[(int) (0.84 * all.length)] - all[(int) (0.16 * all.length)]) / 2;
            int weight = Math.min(Rule.MAX_WEIGHT, (Log2.OCTAVE << Rule.WEIGHT_FRACTION_BITS) / Math.max(1, spread));
            terms.add(new Rule.Term(new Statistic(measure, channel, 1, quiet[quiet.length / 2], 0), weight));
        }
        Classifier classifier = new NearestNeighbours(
                NEIGHBOURS, terms.size(), coordinates(terms, background), coordinates(terms, seizure));
        return new Rule(terms, Optional.of(classifier));
    }

    /** How many of {@code examples} the core calls a seizure. */
    static int positives(Rule rule, List<int[]> examples) {
        RunningRule running = new RunningRule(rule);
        return (int) examples.stream()
                .filter(levels -> running.step(new Example(levels), true) > MAJORITY)
                .count();
    }

    private static List<Integer> coordinates(List<Rule.Term> terms, List<int[]> examples) {
        List<RunningStatistic> statistics = terms.stream()
                .map(term -> new RunningStatistic(term.statistic()))
                .toList();
        List<Integer> coordinates = new ArrayList<>();
        for (int[] levels : examples) {
            for (int term = 0; term < terms.size(); term++) {
                statistics.get(term).step(new Example(levels), true);
                long weighted =
                        (long) terms.get(term).weight() * statistics.get(term).value();
                coordinates.add((int) Fixed.roundShift(weighted, Rule.WEIGHT_FRACTION_BITS));
            }
        }
        return coordinates;
    }

    private static int[] sorted(Stream<int[]> examples, int measure) {
        return examples.mapToInt(levels -> levels[measure]).sorted().toArray();
    }

    private record Example(int[] levels) implements Window {
        @Override
        public int level(int measure, int channel) {
            return levels[measure];
        }

        @Override
        public Quality quality(int channel) {
            return Quality.GOOD;
        }
    }
}
