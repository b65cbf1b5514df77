package org.ictus.host.textform;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.ictus.core.detect.DecisionSpec;
import org.ictus.core.detect.Evidence;
import org.ictus.core.detect.Rule;
import org.ictus.core.fixed.Log2;
import org.ictus.core.pipeline.PipelineSpec;
import org.ictus.device.file.Settings;
import org.ictus.device.units.Units;

/** The table {@code [decision]}, and the top-level keys that say how many rules must agree. */
final class DecisionTable {
    private static final double USUAL_QUIET_SECONDS = 5;
    private static final double USUAL_FROZEN_SECONDS = 600;
    private static final int MAX_STEPS = 1 << 24;
    private static final int MAX_USUAL_STEPS = 1 << 16;
    private static final double MAX_EVIDENCE = 1024;

    /** The same number has two names, since it is no threshold to a rule that states its own in physical units. */
    private static final String THRESHOLD = "threshold_score";

    private static final String SCALE = "score_at_threshold";

    private enum Combine {
        ANY,
        ALL
    }

    private DecisionTable() {}

    /** Whether there is a threshold and a persistence for the rules that have no {@code for_s}. */
    static boolean shared(Settings file) {
        return file.table("decision").has(THRESHOLD) || file.table("decision").has(SCALE);
    }

    static DecisionSpec read(Settings file, List<Settings> rules, StepTimes times, Consumer<String> warnings) {
        Settings table = file.table("decision")
                .allow(THRESHOLD, SCALE, "for_s", "within_s", "release_score", "evidence", "quiet_s", "freeze_trend_s");
        int votes = votes(file, rules.size());
        int quiet = times.steps(table, "quiet_s", 1, MAX_STEPS, USUAL_QUIET_SECONDS, warnings);
        int frozen = times.steps(table, "freeze_trend_s", 0, MAX_STEPS, USUAL_FROZEN_SECONDS, warnings);
        if (!shared(file) || rules.stream().allMatch(rule -> rule.has("for_s"))) {
            Optional<String> idle = Stream.of(THRESHOLD, SCALE, "for_s", "within_s", "release_score", "evidence")
                    .filter(table::has)
                    .findFirst();
            if (idle.isPresent() && !shared(file)) {
                throw table.refusal(
                        idle.get(),
                        "needs a threshold_score beside it; or remove it, and give each rule its own for_s.");
            }
            idle.ifPresent(key -> warnings.accept(table.sentence(
                    key, "and the persistence beside it are not used, as every rule has its own for_s.")));
            return new DecisionSpec(0, 1, 1, votes, 0, quiet, frozen);
        }
        if (table.has(THRESHOLD) && table.has(SCALE)) {
            throw table.refusal(SCALE, "is another name for threshold_score; keep one.");
        }
        String key = table.has(SCALE) ? SCALE : THRESHOLD;
        double score = table.number(key, -RuleReader.MAX_SCORE, RuleReader.MAX_SCORE);
        int needed = times.windows(table, "for_s", DecisionSpec.MAX_OF_STEPS, warnings);
        int of = table.has("within_s") ? times.windows(table, "within_s", DecisionSpec.MAX_OF_STEPS, warnings) : needed;
        if (of < needed) {
            throw table.refusal("within_s", "is shorter than for_s; make it at least as long.");
        }
        int release = Units.q10(table.number("release_score", -RuleReader.MAX_SCORE, score, score));
        Optional<Evidence> evidence = table.has("evidence")
                ? Optional.of(evidence(table.table("evidence"), times, warnings))
                : Optional.empty();
        return table.made(
                key, () -> new DecisionSpec(Units.q10(score), needed, of, votes, release, quiet, frozen, evidence));
    }

    static void write(FormTable file, PipelineSpec pipeline) {
        DecisionSpec decision = pipeline.detector().decision();
        List<Rule> rules = pipeline.detector().rules();
        if (decision.votes() == 1 || decision.votes() == rules.size()) {
            file.put(
                    "combine",
                    decision.votes() == 1 ? "any" : "all",
                    "an alarm takes \"any\" rule, or \"all\" at once");
        } else {
            file.put("votes", decision.votes(), "an alarm takes this many rules at once");
        }
        StepTimes times = new StepTimes(new Units(pipeline.frontEnd()).stepSeconds());
        FormTable table = file.table("decision", "");
        List<Rule> following =
                rules.stream().filter(rule -> rule.own().isEmpty()).toList();
        if (!following.isEmpty()) {
            writeShared(table, decision, following.stream().allMatch(new Thresholds(pipeline)::plain), times);
        }
        table.put("quiet_s", times.seconds(decision.quietSteps()), "a detection ends after this long without support")
                .put(
                        "freeze_trend_s",
                        times.seconds(decision.frozenSteps()),
                        "trends stand still for this much of a detection");
    }

    private static void writeShared(FormTable table, DecisionSpec decision, boolean plain, StepTimes times) {
        boolean gathers = decision.evidence().isPresent();
        table.put(
                plain ? SCALE : THRESHOLD,
                score(decision.threshold()),
                plain
                        ? "the scale of this table's other scores; each rule has its threshold"
                        : "raise it for fewer alarms");
        table.put(
                "for_s",
                times.span(decision.neededSteps()),
                (gathers ? "the quickest alarm: " : "above the threshold in ") + decision.neededSteps() + " windows");
        if (decision.ofSteps() != decision.neededSteps()) {
            table.put(
                    "within_s",
                    times.span(decision.ofSteps()),
                    gathers ? "not used with evidence" : "of the last " + decision.ofSteps());
        }
        if (decision.release() != decision.threshold()) {
            table.put(
                    "release_score",
                    score(decision.release()),
                    gathers ? "not used with evidence" : "a detection goes on above this");
        }
        decision.evidence()
                .ifPresent(evidence -> table.table(
                                "evidence",
                                "A rule gathers its score above the threshold, and votes once it has as"
                                        + " much as for_s can give.")
                        .put("rise", score(evidence.rise()), "the most that one window adds")
                        .put("fall", score(evidence.fall()), "the most that one takes away")
                        .put(
                                "usual_s",
                                times.seconds(evidence.usualSteps()),
                                "the threshold rises by half the mean score of this long"));
    }

    private static int votes(Settings file, int rules) {
        if (file.has("votes") && file.has("combine")) {
            throw file.refusal("votes", "and combine say the same thing; keep one.");
        }
        boolean all = file.has("combine") && file.choice("combine", Combine.class) == Combine.ALL;
        return (int) file.scaled("votes", 0, 1, rules, all ? rules : 1);
    }

    private static Evidence evidence(Settings table, StepTimes times, Consumer<String> warnings) {
        table.allow("rise", "fall", "usual_s");
        return new Evidence(
                Units.q10(table.number("rise", Units.score(1), MAX_EVIDENCE)),
                Units.q10(table.number("fall", Units.score(1), MAX_EVIDENCE)),
                times.steps(table, "usual_s", 2, MAX_USUAL_STEPS, warnings));
    }

    private static BigDecimal score(int q10) {
        return Amount.ofFixed(q10, Log2.FRACTION_BITS);
    }
}
