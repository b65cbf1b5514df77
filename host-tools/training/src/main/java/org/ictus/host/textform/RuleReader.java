package org.ictus.host.textform;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.ictus.core.detect.Classifier;
import org.ictus.core.detect.DecisionSpec;
import org.ictus.core.detect.NearestNeighbours;
import org.ictus.core.detect.ProbabilisticNetwork;
import org.ictus.core.detect.Rule;
import org.ictus.core.detect.Statistic;
import org.ictus.core.feature.Quantity;
import org.ictus.core.signal.Converter;
import org.ictus.device.file.Settings;
import org.ictus.device.units.Units;

/** Reads the tables {@code [[rule]]}. {@link RuleWriter} writes them. */
final class RuleReader {
    static final double MAX_SCORE = Units.score(DecisionSpec.MAX_SCORE);

    /** Of an amplitude: fast enough for a drifting electrode, and under 1 % in the seconds that an onset takes. */
    private static final double USUAL_TREND_OCTAVES_PER_HOUR = 4;

    private static final double USUAL_WAIT_SECONDS = 10;
    private static final double USUAL_LEARN_SECONDS = 120;
    private static final int MAX_MEAN_STEPS = 256;
    private static final int MAX_NEIGHBOURS = 31;
    private static final List<String> LEARNING_KEYS = List.of("trend_wait_s", "trend_learn_s");
    private static final List<String> STATISTIC_KEYS =
            List.of("mean_s", "baseline", "trend_octaves_per_hour", "trend_wait_s", "trend_learn_s");
    private static final List<String> TOP_KEYS = List.of("format", "subject", "version", "note", "combine", "votes");

    private enum Direction {
        ABOVE,
        BELOW
    }

    private enum ClassifierKind {
        NEAREST_NEIGHBOURS,
        PROBABILISTIC_NETWORK
    }

    private final SignalTable signal;
    private final Units units;
    private final StepTimes times;
    private final boolean hasShared;
    private final DecisionSpec decision;
    private final Consumer<String> warnings;

    /** Only with {@code hasShared} has {@code decision} a threshold and a persistence for rules to share. */
    RuleReader(SignalTable signal, DecisionSpec decision, boolean hasShared, Consumer<String> warnings) {
        this.signal = signal;
        this.units = new Units(signal.frontEnd());
        this.times = new StepTimes(units.stepSeconds());
        this.decision = decision;
        this.hasShared = hasShared;
        this.warnings = warnings;
    }

    /** Checks the rule's keys, and returns its tables that name a channel and a feature: its terms, or itself. */
    static List<Settings> terms(Settings rule) {
        for (String key : TOP_KEYS) {
            if (rule.has(key)) {
                throw rule.refusal(key, "belongs to the whole file; move it above the first table.");
            }
        }
        if (!rule.has("term")) {
            return List.of(allow(rule, "threshold", "direction", "for_s"));
        }
        List<Settings> terms =
                rule.allow("term", "classifier", "threshold_score", "for_s").tables("term");
        if (terms.isEmpty()) {
            throw rule.refusal("term", "is empty; add a [[rule.term]].");
        }
        return terms.stream()
                .map(term -> allow(term, "weight", "least", "most"))
                .toList();
    }

    Rule read(Settings rule, List<Settings> terms) {
        return rule.has("term") ? weighted(rule, terms) : plain(rule);
    }

    private static Settings allow(Settings table, String... own) {
        return table.allow(Stream.of(MeasureKeys.keys(table), Stream.of(own), STATISTIC_KEYS.stream())
                .flatMap(keys -> keys)
                .toArray(String[]::new));
    }

    private Rule plain(Settings rule) {
        LevelScale scale = new LevelScale(units, signal.measureOf(rule));
        Amount threshold = amount(rule, "threshold", scale);
        int direction = rule.has("direction") && rule.choice("direction", Direction.class) == Direction.BELOW ? -1 : 1;
        Optional<Integer> steps = ownSteps(rule);
        if (!threshold.relative()) {
            refuseAny(rule, LEARNING_KEYS, "is only for a threshold in percent; remove it.");
            if (rule.number("trend_octaves_per_hour", 0, Double.MAX_VALUE, 0) > 0) {
                throw rule.refusal(
                        "trend_octaves_per_hour",
                        "would move a threshold that is given in " + scale.unit()
                                + "; remove it, or give the threshold in percent.");
            }
            warnIfBeyondRails(rule, scale.value(rule.made("threshold", () -> scale.level(threshold))));
        }
        if (!threshold.relative() && !rule.has("baseline")) {
            if (steps.isEmpty()) {
                throw rule.refusal(
                        "for_s", "is missing, and without a baseline the rule cannot follow [decision]; add it.");
            }
            Statistic fixed = statistic(rule, (int) Math.round(scale.level(threshold)), 0, Optional.empty());
            return new Rule(
                    List.of(new Rule.Term(fixed, direction * Thresholds.UNIT_WEIGHT)),
                    Optional.empty(),
                    Optional.of(new Rule.Threshold(0, steps.get())));
        }
        Statistic statistic = statistic(rule, threshold.relative());
        return rule.made(
                "threshold",
                () -> Thresholds.rule(
                        statistic,
                        direction,
                        scale.height(threshold, statistic.baselineLevel()),
                        steps,
                        decision,
                        scale));
    }

    private Rule weighted(Settings rule, List<Settings> tables) {
        List<Rule.Term> terms = tables.stream().map(this::term).toList();
        Optional<Classifier> classifier = rule.has("classifier")
                ? Optional.of(classifier(rule.table("classifier"), terms.size()))
                : Optional.empty();
        if (rule.has("threshold_score") && !rule.has("for_s")) {
            throw rule.refusal("for_s", "is missing, and goes with the rule's own threshold_score; add it.");
        }
        Optional<Rule.Threshold> own = ownSteps(rule)
                .map(steps ->
                        new Rule.Threshold(Units.q10(rule.number("threshold_score", -MAX_SCORE, MAX_SCORE)), steps));
        return rule.made("term", () -> new Rule(terms, classifier, own));
    }

    private Optional<Integer> ownSteps(Settings rule) {
        if (!rule.has("for_s") && hasShared) {
            return Optional.empty();
        }
        int steps = rule.has("for_s") ? times.windows(rule, "for_s", Rule.Threshold.MAX_STEPS, warnings) : 1;
        if (steps == 1) {
            warnings.accept(rule.sentence(
                    "for_s",
                    "is 0 or missing, so one window raises an alarm, even at the edge of a"
                            + " flat or clipped stretch; " + times.seconds(1).toPlainString() + " or more is safer."));
        }
        return Optional.of(steps);
    }

    private Rule.Term term(Settings term) {
        Statistic statistic = statistic(term, true);
        double most = (double) Rule.MAX_WEIGHT / Thresholds.UNIT_WEIGHT;
        int weight = Amount.toFixed(term.number("weight", -most, most), Rule.WEIGHT_FRACTION_BITS);
        if (weight == 0) {
            throw term.refusal("weight", "is as good as 0; remove the term, or give it at least 0.0003.");
        }
        return new Rule.Term(statistic, weight, limit(term, "least", statistic, -1), limit(term, "most", statistic, 1));
    }

    private int limit(Settings term, String key, Statistic statistic, int side) {
        if (!term.has(key)) {
            return side * LevelScale.MAX_HEIGHT;
        }
        LevelScale scale = new LevelScale(units, statistic.measure());
        Amount limit = amount(term, key, scale);
        if (!limit.relative() && !Thresholds.fixed(statistic)) {
            throw term.refusal(key, "moves with the trend, so give it in percent.");
        }
        int height = (int) Math.round(term.made(key, () -> scale.height(limit, statistic.baselineLevel())));
        if (side * height < 0) {
            throw term.refusal(
                    key, "must be at or " + (side < 0 ? "below" : "above") + " the baseline, which is 100 %.");
        }
        return height;
    }

    /** Unless the file says otherwise, the trend moves if it is {@code trending}. */
    private Statistic statistic(Settings table, boolean trending) {
        int measure = signal.measureOf(table);
        double usual = trending
                ? USUAL_TREND_OCTAVES_PER_HOUR
                        * Math.max(1, units.quantity(measure).voltagePower())
                : 0;
        int slew = slew(table.number("trend_octaves_per_hour", 0, 3600 / units.stepSeconds(), usual), units);
        if (table.has("baseline")) {
            refuseAny(table, LEARNING_KEYS, "is for a trend with no baseline to start from; remove one of the two.");
            LevelScale scale = new LevelScale(units, measure);
            Amount baseline = amount(table, "baseline", scale);
            return statistic(
                    table,
                    (int) Math.round(table.made("baseline", () -> scale.level(baseline))),
                    slew,
                    Optional.empty());
        }
        int most = Statistic.Learning.MAX_STEPS;
        int wait = times.steps(table, "trend_wait_s", 1, most, USUAL_WAIT_SECONDS, warnings);
        int learn = times.steps(table, "trend_learn_s", wait, most, USUAL_LEARN_SECONDS, warnings);
        return statistic(table, 0, slew, Optional.of(new Statistic.Learning(wait, learn)));
    }

    private Statistic statistic(Settings table, int baselineLevel, int slew, Optional<Statistic.Learning> learning) {
        int meanSteps = times.steps(table, "mean_s", 1, MAX_MEAN_STEPS, 0, warnings);
        return new Statistic(
                signal.measureOf(table), signal.channelOf(table), meanSteps, baselineLevel, slew, learning);
    }

    static int slew(double octavesPerHour, Units units) {
        return Amount.toFixed(octavesPerHour * units.stepSeconds() / 3600, Statistic.TREND_FRACTION_BITS);
    }

    private static Classifier classifier(Settings table, int inputs) {
        boolean neighbours = table.choice("kind", ClassifierKind.class) == ClassifierKind.NEAREST_NEIGHBOURS;
        table.allow(Stream.of("kind", "background", "seizure", "neighbours")
                .limit(neighbours ? 4 : 3)
                .toArray(String[]::new));
        List<Integer> background = examples(table, "background", inputs);
        List<Integer> seizure = examples(table, "seizure", inputs);
        int voters = neighbours ? table.integer("neighbours", 1, MAX_NEIGHBOURS) : 0;
        return table.made(
                "kind",
                () -> neighbours
                        ? new NearestNeighbours(voters, inputs, background, seizure)
                        : new ProbabilisticNetwork(inputs, background, seizure));
    }

    private static List<Integer> examples(Settings table, String key, int inputs) {
        double most = Units.score(Classifier.MAX_INPUT);
        return table.rows(key, inputs, -most, most).stream().map(Units::q10).toList();
    }

    private static Amount amount(Settings table, String key, LevelScale scale) {
        String example = "\"" + new Amount(BigDecimal.valueOf(100), scale.unit()).ascii() + "\"";
        String typed = table.text(
                key,
                ".{1,200}",
                "a number and its unit in quotes, such as " + example
                        + (key.equals("baseline") ? "" : " or \"175 %\""));
        return table.made(key, () -> Amount.parse(typed));
    }

    private static void refuseAny(Settings table, List<String> keys, String complaint) {
        for (String key : keys) {
            if (table.has(key)) {
                throw table.refusal(key, complaint);
            }
        }
    }

    /** Most often a slip of mV for µV. */
    private void warnIfBeyondRails(Settings rule, double threshold) {
        Quantity quantity = units.quantity(signal.measureOf(rule));
        Converter converter = units.spec().signal().converter();
        double railMicrovolts = (converter.maxCount() + 1) * Units.microvoltsPerCount(converter);
        boolean volts = quantity == Quantity.AMPLITUDE || quantity == Quantity.POWER;
        if (volts && threshold > StrictMath.pow(railMicrovolts, quantity.voltagePower())) {
            warnings.accept(rule.sentence(
                    "threshold",
                    "lies beyond the converter's ±" + Units.rounded(railMicrovolts)
                            + " µV, so the rule may never fire; check its unit."));
        }
    }
}
