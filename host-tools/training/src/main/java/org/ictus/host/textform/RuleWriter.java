package org.ictus.host.textform;

import java.math.BigDecimal;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.ictus.core.detect.Classifier;
import org.ictus.core.detect.NearestNeighbours;
import org.ictus.core.detect.ProbabilisticNetwork;
import org.ictus.core.detect.Rule;
import org.ictus.core.detect.Statistic;
import org.ictus.core.fixed.Log2;
import org.ictus.core.pipeline.PipelineSpec;
import org.ictus.device.units.Units;

/** Writes the tables {@code [[rule]]}. A key is explained where it first appears. */
final class RuleWriter {
    private final Units units;
    private final StepTimes times;
    private final Thresholds thresholds;
    private final Set<String> explained = new HashSet<>();

    RuleWriter(PipelineSpec pipeline) {
        this.units = new Units(pipeline.frontEnd());
        this.times = new StepTimes(units.stepSeconds());
        this.thresholds = new Thresholds(pipeline);
    }

    void write(FormTable file, Rule rule) {
        FormTable table = thresholds.plain(rule) ? plain(file, rule) : weighted(file, rule);
        rule.own()
                .ifPresent(
                        own -> table.put("for_s", times.span(own.steps()), once("past the threshold for this long")));
    }

    private FormTable plain(FormTable file, Rule rule) {
        Rule.Term term = rule.terms().get(0);
        Statistic statistic = term.statistic();
        FormTable table = file.item("rule", "");
        MeasureKeys.write(table, statistic, units);
        Amount threshold = thresholds.amount(rule);
        mean(table, statistic);
        if (!Thresholds.thresholdIsBaseline(rule)) {
            baseline(table, statistic, threshold.relative());
        }
        if (term.weight() < 0) {
            table.put("direction", "below");
        }
        table.put("threshold", threshold, threshold.relative() ? once("of the trend") : "");
        if (threshold.relative() && statistic.learning().isEmpty()) {
            table.putDerived("threshold_at_baseline", thresholds.atBaseline(rule));
        }
        return table;
    }

    private FormTable weighted(FormTable file, Rule rule) {
        FormTable table = file.item(
                "rule",
                once("Each term gives its weight times the octaves (doublings) by which its feature"
                        + " stands above its trend.\n"
                        + (rule.classifier().isPresent()
                                ? "The classifier turns those into the rule's score."
                                : "The rule's score is their sum.")));
        rule.own().ifPresent(own -> table.put("threshold_score", Amount.ofFixed(own.score(), Log2.FRACTION_BITS)));
        for (Rule.Term term : rule.terms()) {
            FormTable item = table.item("term", "");
            MeasureKeys.write(item, term.statistic(), units);
            mean(item, term.statistic());
            baseline(item, term.statistic(), true);
            item.put("weight", Amount.ofFixed(term.weight(), Rule.WEIGHT_FRACTION_BITS));
            limit(item, "least", term.low(), term.statistic(), "a lower value counts as this");
            limit(item, "most", term.high(), term.statistic(), "a higher value counts as this");
        }
        rule.classifier().ifPresent(classifier -> classifier(table, classifier));
        return table;
    }

    private void mean(FormTable table, Statistic statistic) {
        if (statistic.meanSteps() > 1) {
            table.put(
                    "mean_s",
                    times.seconds(statistic.meanSteps()),
                    once("the geometric mean of the windows of this long"));
        }
    }

    private void baseline(FormTable table, Statistic statistic, boolean withTrend) {
        statistic
                .learning()
                .ifPresentOrElse(
                        learning -> table.put(
                                        "trend_wait_s",
                                        times.seconds(learning.waitSteps()),
                                        once("silent for this long after a start"))
                                .put(
                                        "trend_learn_s",
                                        times.seconds(learning.steps()),
                                        once("until then the trend is the median so far")),
                        () -> table.put(
                                "baseline",
                                new LevelScale(units, statistic.measure()).amount(statistic.baselineLevel()),
                                once("the background's median, where the trend starts")));
        if (withTrend) {
            double perHour =
                    Math.scalb(statistic.trendSlew() * 3600 / units.stepSeconds(), -Statistic.TREND_FRACTION_BITS);
            table.put(
                    "trend_octaves_per_hour",
                    Amount.shortest(perHour, 1, x -> RuleReader.slew(x, units), statistic.trendSlew()),
                    once("how fast the trend may move; 0 fixes it"));
        }
    }

    private void limit(FormTable table, String key, int height, Statistic statistic, String remark) {
        if (Math.abs(height) < LevelScale.MAX_HEIGHT) {
            LevelScale scale = new LevelScale(units, statistic.measure());
            table.put(
                    key,
                    scale.amount(height, statistic.baselineLevel(), Thresholds.fixed(statistic), Math::round, height),
                    once(remark));
        }
    }

    private static void classifier(FormTable rule, Classifier classifier) {
        FormTable table = rule.table("classifier", "An example is a row with what each term gave, in their order.")
                .put("kind", classifier.id());
        if (classifier instanceof NearestNeighbours nearest) {
            table.put("neighbours", nearest.neighbours(), "the score is how many of these came from a seizure");
            examples(table, nearest.background(), nearest.seizure(), nearest.inputs());
        } else if (classifier instanceof ProbabilisticNetwork network) {
            examples(table, network.background(), network.seizure(), network.inputs());
        }
    }

    private static void examples(FormTable table, List<Integer> background, List<Integer> seizure, int inputs) {
        table.put("background", rows(background, inputs)).put("seizure", rows(seizure, inputs));
    }

    private static List<List<BigDecimal>> rows(List<Integer> coordinates, int inputs) {
        return IntStream.range(0, coordinates.size() / inputs)
                .mapToObj(row -> coordinates.subList(row * inputs, (row + 1) * inputs).stream()
                        .map(coordinate -> Amount.ofFixed(coordinate, Log2.FRACTION_BITS))
                        .toList())
                .toList();
    }

    private String once(String remark) {
        return explained.add(remark) ? remark : "";
    }
}
