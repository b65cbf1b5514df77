package org.ictus.core.detect;

import java.util.List;
import org.ictus.core.Refusal;

/** The trained part of an image: the rules, and the decision over their scores. */
public record DetectorSpec(List<Rule> rules, DecisionSpec decision) {
    private static final int MAX_RULES = 1024;

    /** Bounds the work at the end of a step. */
    private static final int MAX_TERMS = 4096;

    /** Likewise. */
    private static final int MAX_CLASSIFIER_NUMBERS = 1 << 16;

    public DetectorSpec {
        rules = List.copyOf(rules);
        Refusal.unlessWithin("the number of rules", rules.size(), 1, MAX_RULES);
        Refusal.unlessWithin("the number of votes", decision.votes(), 1, rules.size());
        int terms = rules.stream().mapToInt(rule -> rule.terms().size()).sum();
        Refusal.unlessWithin("the number of terms in all rules", terms, 1, MAX_TERMS);
        long numbers = rules.stream()
                .flatMap(rule -> rule.classifier().stream())
                .mapToLong(c -> c.numbers().size())
                .sum();
        Refusal.unlessWithin("the count of numbers in all classifiers", numbers, 0, MAX_CLASSIFIER_NUMBERS);
    }

    /** What the score of {@code rule} must pass, before any {@link Evidence} raises that. */
    public int thresholdOf(Rule rule) {
        return rule.own().map(Rule.Threshold::score).orElse(decision.threshold());
    }

    /** The statistic of every term, rule after rule. */
    public List<Statistic> statistics() {
        return rules.stream()
                .flatMap(rule -> rule.terms().stream())
                .map(Rule.Term::statistic)
                .toList();
    }
}
