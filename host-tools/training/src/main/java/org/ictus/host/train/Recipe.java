package org.ictus.host.train;

import java.util.List;
import org.ictus.core.detect.Rule;

/**
 * One way to make rules from examples. It is applied afresh in every fold, so whatever it picks is picked without
 * sight of the held-out data. Scores come out in spreads of the background, so that one threshold serves all rules.
 */
interface Recipe {
    Model fit(Examples examples, long seed);

    /** Rules, and how many of them must agree. */
    record Model(List<Rule> rules, int votes) {}

    static int weight(double perOctave) {
        long rounded = Math.round(Math.scalb(perOctave, Rule.WEIGHT_FRACTION_BITS));
        return (int) Math.max(-Rule.MAX_WEIGHT, Math.min(Rule.MAX_WEIGHT, rounded));
    }
}
