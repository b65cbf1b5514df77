package org.ictus.host.textform;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.ictus.core.Refusal;
import org.ictus.core.detect.DecisionSpec;
import org.ictus.core.detect.DetectorSpec;
import org.ictus.core.detect.Rule;
import org.ictus.core.detect.Statistic;
import org.ictus.core.pipeline.PipelineSpec;
import org.ictus.device.attention.TrainedBackground;
import org.ictus.device.units.Units;

/**
 * A detector's thresholds in physical units. A rule of one term has one: either its own, or the height at which its
 * weight carries it past the score that the rules share.
 */
public final class Thresholds {
    static final int UNIT_WEIGHT = 1 << Rule.WEIGHT_FRACTION_BITS;

    private final PipelineSpec pipeline;
    private final DetectorSpec detector;
    private final Units units;

    public Thresholds(PipelineSpec pipeline) {
        this.pipeline = pipeline;
        this.detector = pipeline.detector();
        this.units = new Units(pipeline.frontEnd());
    }

    /** Whether the rule is a plain threshold on one feature of one channel. */
    public boolean plain(Rule rule) {
        Rule.Term term = rule.terms().get(0);
        return rule.terms().size() == 1
                && rule.classifier().isEmpty()
                && term.equals(new Rule.Term(term.statistic(), term.weight()))
                && (rule.own().isPresent() ? Math.abs(term.weight()) == UNIT_WEIGHT : detector.thresholdOf(rule) > 0)
                && Math.abs(height(rule)) < LevelScale.MAX_HEIGHT;
    }

    /** What it takes to pass the rule, such as "153 µV, or 312 % of the trend". */
    public String describe(Rule rule) {
        if (!plain(rule)) {
            return describeScore(rule);
        }
        Rule.Term term = rule.terms().get(0);
        Statistic statistic = term.statistic();
        String direction = term.weight() < 0 ? "below " : "";
        if (fixed(statistic)) {
            return direction + atBaseline(rule);
        }
        Amount exact = amount(rule);
        Amount relative = new Amount(new BigDecimal(Units.rounded(exact.value())), exact.unit());
        return direction + (statistic.learning().isPresent() ? "" : atBaseline(rule) + " at the baseline, or ")
                + relative + " of the trend";
    }

    /** Such as "line-length on EEG1", or "12 terms". */
    public String subject(Rule rule) {
        return rule.terms().size() == 1
                ? name(rule.terms().get(0))
                : rule.terms().size() + " terms";
    }

    /** A plain rule with another threshold. It goes on following its trend, or not, as it did. */
    public Rule with(Rule rule, Amount threshold) {
        Refusal.unless(plain(rule), "it has no single threshold; change it in the text of 'ictus inspect --toml'.");
        Rule.Term term = rule.terms().get(0);
        Statistic statistic = term.statistic();
        LevelScale scale = new LevelScale(units, statistic.measure());
        if (thresholdIsBaseline(rule)) {
            Refusal.unless(
                    !threshold.relative(), "it has no trend to take a percentage of; give it in " + scale.unit() + ".");
            int level = (int) Math.round(scale.level(threshold));
            Statistic moved = new Statistic(statistic.measure(), statistic.channel(), statistic.meanSteps(), level, 0);
            return rule.withTerms(List.of(new Rule.Term(moved, term.weight())));
        }
        Refusal.unless(
                threshold.relative() || statistic.learning().isEmpty(),
                "it finds its trend as it runs, so give a percentage, or write another rule with 'ictus"
                        + " inspect --toml'.");
        double height = scale.height(threshold, statistic.baselineLevel());
        return rule(
                statistic,
                Integer.signum(term.weight()),
                height,
                rule.own().map(Rule.Threshold::steps),
                detector.decision(),
                scale);
    }

    /** The shared score that weighted sums reach when the whole signal is at {@code percent} of its trend. */
    public double sharedScoreAt(Amount percent) {
        Refusal.unless(
                detector.rules().stream()
                        .allMatch(rule ->
                                rule.classifier().isEmpty() && rule.own().isEmpty()),
                "its threshold has no physical unit; give a bare score, or change the text of 'ictus inspect --toml'.");
        Refusal.unless(
                percent.in(Amount.PERCENT) && percent.value() > 100,
                "it weighs several features, so give a percentage of the whole signal's trend, over 100,"
                        + " such as 300%.");
        double score = decisiveScore(percent.value() / 100);
        Refusal.unless(
                score > 0 && decisiveScore(1.01 * percent.value() / 100) > score,
                "its score does not rise with the signal at " + percent
                        + ", so no alarm could come there; give less, or a bare score.");
        return score;
    }

    /** That of the last rule which an alarm needs. */
    private double decisiveScore(double gain) {
        double[] scores = detector.rules().stream()
                .mapToDouble(rule -> scoreAtGain(rule, gain))
                .sorted()
                .toArray();
        return scores[scores.length - detector.decision().votes()];
    }

    /** The score of a linear rule when the whole signal is {@code gain} times its trend in amplitude. */
    private double scoreAtGain(Rule rule, double gain) {
        double octaves = StrictMath.log(gain) / StrictMath.log(2);
        return rule.terms().stream()
                .mapToDouble(term -> {
                    double height =
                            octaves * units.quantity(term.statistic().measure()).voltagePower();
                    return Math.max(Units.score(term.low()), Math.min(Units.score(term.high()), height))
                            * term.weight()
                            / UNIT_WEIGHT;
                })
                .sum();
    }

    /**
     * The rule that is passed at {@code height} above the statistic's trend.
     *
     * @param direction 1 if a rise passes it, and −1 if a fall does
     * @param ownSteps empty for a rule that follows the {@code shared} decision
     */
    static Rule rule(
            Statistic statistic,
            int direction,
            double height,
            Optional<Integer> ownSteps,
            DecisionSpec shared,
            LevelScale scale) {
        if (Math.round(direction * height) < 1) {
            String rest = statistic.learning().isPresent()
                    ? "100 %"
                    : "100 %, which is " + scale.shown(statistic.baselineLevel()) + ",";
            throw new Refusal("it would be passed at rest; it must be " + (direction > 0 ? "over " : "under ") + rest
                    + (direction > 0
                            ? " as 175 % is 75 % above the trend, unless direction = \"below\"."
                            : " when direction = \"below\"."));
        }
        if (ownSteps.isPresent()) {
            Rule.Threshold own = new Rule.Threshold((int) Math.round(direction * height), ownSteps.get());
            return new Rule(
                    List.of(new Rule.Term(statistic, direction * UNIT_WEIGHT)), Optional.empty(), Optional.of(own));
        }
        Refusal.unless(
                shared.threshold() > 0, "the score in [decision] must be above 0, unless the rule has its own for_s.");
        long weight = weight(shared.threshold(), height);
        Refusal.unless(
                weight != 0 && Math.abs(weight) <= Rule.MAX_WEIGHT,
                "it lies too near the baseline, or too far, for the score that the rules share; give the"
                        + " rule its own for_s.");
        return new Rule(List.of(new Rule.Term(statistic, (int) weight)));
    }

    /** Of a plain rule, with as many digits as it takes to build the same rule again. */
    Amount amount(Rule rule) {
        Rule.Term term = rule.terms().get(0);
        Statistic statistic = term.statistic();
        LevelScale scale = new LevelScale(units, statistic.measure());
        if (thresholdIsBaseline(rule)) {
            return scale.amount(statistic.baselineLevel());
        }
        double height = height(rule);
        return rule.own().isPresent()
                ? scale.amount(height, statistic.baselineLevel(), fixed(statistic), Math::round, Math.round(height))
                : scale.amount(
                        height,
                        statistic.baselineLevel(),
                        fixed(statistic),
                        at -> weight(detector.thresholdOf(rule), at),
                        term.weight());
    }

    /** A plain rule's threshold while its trend is where it starts. */
    Amount atBaseline(Rule rule) {
        Statistic statistic = rule.terms().get(0).statistic();
        if (thresholdIsBaseline(rule)) {
            return amount(rule);
        }
        return new LevelScale(units, statistic.measure()).shown(statistic.baselineLevel() + height(rule));
    }

    /** Whether the baseline of one of the rule's statistics is a level of the background. */
    public static boolean hasBaseline(Rule rule, Statistic statistic) {
        return TrainedBackground.hasBaseline(rule, statistic);
    }

    /** An absolute threshold that was written with no baseline is stored in that one's place. */
    static boolean thresholdIsBaseline(Rule rule) {
        Statistic statistic = rule.terms().get(0).statistic();
        return fixed(statistic) && !hasBaseline(rule, statistic);
    }

    static boolean fixed(Statistic statistic) {
        return statistic.trendSlew() == 0 && statistic.learning().isEmpty();
    }

    /** Scores are rounded, so the shared one is passed from half a unit above it. */
    private static long weight(int sharedScore, double height) {
        return Math.round((sharedScore + 0.5) * UNIT_WEIGHT / height);
    }

    private double height(Rule rule) {
        return (detector.thresholdOf(rule) + (rule.own().isPresent() ? 0 : 0.5))
                * UNIT_WEIGHT
                / rule.terms().get(0).weight();
    }

    private String name(Rule.Term term) {
        return units.measure(term.statistic().measure()).name() + " on "
                + pipeline.signal().channelName(term.statistic().channel());
    }

    /** Many signals give the same sum. The one that is described is the background, made larger as a whole. */
    private String describeScore(Rule rule) {
        double score = Units.score(detector.thresholdOf(rule));
        if (rule.classifier().isPresent()) {
            return "score " + Units.rounded(score) + " of "
                    + rule.classifier().get().description() + ", which has no physical unit";
        }
        for (int height = 0; height < LevelScale.MAX_HEIGHT; height++) {
            double gain = StrictMath.pow(2, Units.score(height));
            if (scoreAtGain(rule, gain) > score) {
                Rule.Term lead = Collections.max(rule.terms(), Comparator.comparingInt(Rule.Term::weight));
                Statistic statistic = lead.statistic();
                int level = statistic.baselineLevel()
                        + height * units.quantity(statistic.measure()).voltagePower();
                return "the whole signal at " + Units.rounded(100 * gain) + " % of its trend"
                        + (statistic.learning().isPresent()
                                ? ""
                                : ", where " + name(lead) + " is "
                                        + new LevelScale(units, statistic.measure()).shown(level));
            }
        }
        return "score " + Units.rounded(score) + ", which a rise of the whole signal alone never reaches";
    }
}
