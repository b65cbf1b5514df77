package org.ictus.host.train;

import static org.ictus.device.units.Units.rounded;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ictus.core.detect.Rule;
import org.ictus.core.detect.Statistic;
import org.ictus.core.feature.Feature;
import org.ictus.core.feature.Measure;
import org.ictus.core.pipeline.PipelineSpec;
import org.ictus.device.units.Units;
import org.ictus.host.textform.Thresholds;

/** An image's rules and measures in words. */
public final class RuleText {
    /** The median size of a Gaussian, in standard deviations. */
    private static final double MEDIAN_PER_SIGMA = 0.6745;

    private final PipelineSpec pipeline;
    private final Units units;
    private final Thresholds thresholds;

    public RuleText(PipelineSpec pipeline) {
        this.pipeline = pipeline;
        this.units = new Units(pipeline.frontEnd());
        this.thresholds = new Thresholds(pipeline);
    }

    /** A line for each measure that has a formula or settings. */
    public List<String> measures() {
        List<String> lines = new ArrayList<>();
        for (Measure measure : pipeline.windows().measures()) {
            Feature feature = measure.feature();
            if (feature.programmed()) {
                lines.add(measure.name() + " = mean of " + measure.formula().text());
            } else if (!feature.parameters().isEmpty()) {
                lines.add(measure.name() + " with "
                        + feature.parameters().stream()
                                .map(p -> p.name() + "=" + measure.value(p))
                                .collect(Collectors.joining(", ")));
            }
        }
        return lines;
    }

    /** A line for each rule, with what passes it in physical units. */
    public List<String> thresholds() {
        List<Rule> rules = pipeline.detector().rules();
        return IntStream.range(0, rules.size())
                .mapToObj(i -> ImageText.line(
                        "Rule " + (i + 1),
                        thresholds.subject(rules.get(i)) + ": " + thresholds.describe(rules.get(i))
                                + duration(rules.get(i)) + waiting(rules.get(i))))
                .toList();
    }

    private String duration(Rule rule) {
        return rule.own()
                .map(own -> ", for " + rounded((own.steps() - 1) * units.stepSeconds()) + " s")
                .orElse("");
    }

    private String waiting(Rule rule) {
        return rule.terms().stream()
                .flatMap(term -> term.statistic().learning().stream())
                .map(first -> "; waits " + rounded(first.waitSteps() * units.stepSeconds()) + " s for its trend")
                .findFirst()
                .orElse("");
    }

    /** A table of every term of every rule. */
    public List<String> table() {
        List<String> rows = new ArrayList<>();
        rows.add(row("rule", "channel", "feature", "mean", "baseline", "weight", "threshold"));
        List<Rule> rules = pipeline.detector().rules();
        for (int number = 1; number <= rules.size(); number++) {
            Rule rule = rules.get(number - 1);
            for (Rule.Term term : rule.terms()) {
                Statistic statistic = term.statistic();
                double weight = Math.scalb((double) term.weight(), -Rule.WEIGHT_FRACTION_BITS);
                rows.add(row(
                        Integer.toString(number),
                        pipeline.signal().channelName(statistic.channel()),
                        units.measure(statistic.measure()).name(),
                        statistic.meanSteps() == 1 ? "-" : rounded(statistic.meanSteps() * units.stepSeconds()) + " s",
                        Thresholds.hasBaseline(rule, statistic) ? aboveBaseline(statistic, 0) : "-",
                        rounded(weight),
                        rule.terms().size() == 1 && rule.classifier().isEmpty()
                                ? threshold(rule, statistic, weight)
                                : "-"));
            }
        }
        return rows;
    }

    /** Talathi et al. give the thresholds of measures in volts as multiples of a robust σ, so that is shown too. */
    private String threshold(Rule rule, Statistic statistic, double weight) {
        if (rule.own().isPresent() || statistic.learning().isPresent()) {
            return thresholds.describe(rule) + duration(rule);
        }
        int levels = (int) (pipeline.detector().decision().threshold() / weight);
        Feature feature = units.measure(statistic.measure()).feature();
        boolean scaled =
                TalathiTrainer.of(feature).isPresent() && feature.quantity().voltagePower() > 0;
        return (weight < 0 ? "below " : "")
                + aboveBaseline(statistic, levels)
                + (scaled ? " = " + rounded(MEDIAN_PER_SIGMA * StrictMath.pow(2, Units.score(levels))) + " σ" : "");
    }

    private String aboveBaseline(Statistic statistic, int levels) {
        int measure = statistic.measure();
        return rounded(units.meanAtLevel(measure, statistic.baselineLevel() + levels)) + " " + units.unit(measure);
    }

    private static String row(Object... cells) {
        return String.format(Locale.ROOT, "%-5s %-14s %-16s %-5s %12s %9s %12s", cells);
    }
}
