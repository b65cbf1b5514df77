package org.ictus.core.detect;

import java.util.List;
import java.util.Optional;
import org.ictus.core.Refusal;

/**
 * A weighted sum of statistics, which gives a Q10 score. With one term it is a threshold on one feature of one
 * channel; with several it is a linear classifier. Another {@code classifier} may take the place of the sum.
 *
 * @param own if present, takes the place of the threshold, release and persistence that the rules otherwise share
 */
public record Rule(List<Term> terms, Optional<Classifier> classifier, Optional<Threshold> own) {
    public static final int WEIGHT_FRACTION_BITS = 12;
    public static final int MAX_WEIGHT = 1 << 20;
    private static final int MAX_TERMS = 256;

    public Rule {
        terms = List.copyOf(terms);
        Refusal.unlessWithin("the number of terms in a rule", terms.size(), 1, MAX_TERMS);
        if (classifier.isPresent()) {
            Refusal.unlessWithin(
                    "the number of a classifier's inputs", classifier.get().inputs(), terms.size(), terms.size());
        }
    }

    public Rule(List<Term> terms, Optional<Classifier> classifier) {
        this(terms, classifier, Optional.empty());
    }

    public Rule(List<Term> terms) {
        this(terms, Optional.empty());
    }

    public Rule withTerms(List<Term> next) {
        return new Rule(next, classifier, own);
    }

    /** The rule votes once its score was above {@code score} in {@code steps} steps in a row, and sustains above it. */
    public record Threshold(int score, int steps) {
        public static final int MAX_STEPS = 1 << 24;

        public Threshold {
            Refusal.unlessWithin("a rule's threshold", score, -DecisionSpec.MAX_SCORE, DecisionSpec.MAX_SCORE);
            Refusal.unlessWithin("the steps above a rule's threshold", steps, 1, MAX_STEPS);
        }
    }

    /** A statistic, which is held from {@code low} to {@code high}, and its Q12 weight, which is never zero. */
    public record Term(Statistic statistic, int weight, int low, int high) {
        public Term {
            Refusal.unlessWithin("the size of a weight", Math.abs((long) weight), 1, MAX_WEIGHT);
            Refusal.unlessWithin("the lower limit of a term", low, -RunningStatistic.MAX_HEIGHT, 0);
            Refusal.unlessWithin("the upper limit of a term", high, 0, RunningStatistic.MAX_HEIGHT);
        }

        /** With limits that no statistic can pass. */
        public Term(Statistic statistic, int weight) {
            this(statistic, weight, -RunningStatistic.MAX_HEIGHT, RunningStatistic.MAX_HEIGHT);
        }
    }
}
