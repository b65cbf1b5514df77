package org.ictus.host.train;

import java.util.Arrays;
import java.util.List;
import org.ictus.core.detect.Rule;

/**
 * A threshold on the one measure that separates onsets best, on each of the channels where it does so best.
 *
 * @param channelShare the share of the channels to watch; at least {@code votes} are, where there are that many
 */
record ThresholdFitter(double channelShare, int votes) implements Recipe {
    @Override
    public Model fit(Examples examples, long seed) {
        int measure = examples.bestUnaveraged().measure();
        int[] channels = Arrays.stream(examples.unaveragedColumns())
                .filter(column -> examples.statistic(column).measure() == measure)
                .toArray();
        List<Rule> rules = examples.bestFirst(channels)
                .limit(Math.max(votes, (long) Math.ceil(channelShare * channels.length)))
                .sorted()
                .mapToObj(column -> rule(examples, column, 1))
                .toList();
        return new Model(rules, Math.min(votes, rules.size()));
    }

    /** {@code direction} is 1 for a rule that a rise passes, and −1 for a fall. */
    static Rule rule(Examples examples, int column, int direction) {
        int weight = Recipe.weight(direction / examples.spreadOctaves(column));
        return new Rule(List.of(new Rule.Term(examples.statistic(column), weight)));
    }
}
