package org.ictus.host.train;

import static org.ictus.device.units.Units.rounded;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.ictus.core.Refusal;
import org.ictus.core.detect.DecisionSpec;
import org.ictus.core.detect.DetectorSpec;
import org.ictus.core.detect.Evidence;
import org.ictus.core.detect.Rule;
import org.ictus.core.image.Image;
import org.ictus.core.pipeline.PipelineSpec;
import org.ictus.core.therapy.Therapy;
import org.ictus.device.file.ImageFile;
import org.ictus.device.file.Words;
import org.ictus.device.therapy.TherapyFile;
import org.ictus.device.units.Units;
import org.ictus.host.textform.Amount;
import org.ictus.host.textform.Thresholds;

/** Changes an image without retraining, and notes each change in it. */
public final class ImageEditor {
    private final ImageFile original;
    private final List<Image.Edit> edits;
    private final List<Rule> rules;
    private DecisionSpec decision;
    private String therapy;

    public ImageEditor(ImageFile original) {
        this.original = original;
        this.edits = new ArrayList<>(original.image().edits());
        this.rules = new ArrayList<>(original.image().pipeline().detector().rules());
        this.decision = original.image().pipeline().detector().decision();
        this.therapy = original.image().therapy();
    }

    /** In the units of the score. The release threshold keeps its share of it. */
    public void setThreshold(double score) {
        Refusal.unless(
                rules.stream().anyMatch(rule -> rule.own().isEmpty()),
                "its rules have thresholds of their own and share no score; give the threshold a unit,"
                        + " such as 150uV or 200%.");
        int threshold = Units.q10(score);
        long release =
                decision.threshold() <= 0 ? threshold : (long) threshold * decision.release() / decision.threshold();
        note(
                "threshold " + rounded(Units.score(decision.threshold())) + " to " + rounded(Units.score(threshold)),
                true);
        decide(threshold, decision.neededSteps(), decision.ofSteps(), (int) release, decision.evidence());
    }

    /**
     * In a feature's unit, or in percent of its trend.
     *
     * @param ruleNumber counts from 1; empty for every rule
     */
    public void setThreshold(Amount threshold, OptionalInt ruleNumber) {
        ruleNumber.ifPresent(number -> Refusal.unlessWithin("the rule's number", number, 1, rules.size()));
        Thresholds thresholds = new Thresholds(pipeline());
        if (ruleNumber.isEmpty() && rules.stream().noneMatch(thresholds::plain)) {
            setThreshold(thresholds.sharedScoreAt(threshold));
            return;
        }
        List<Rule> changed = new ArrayList<>(rules);
        for (int number : ruleNumber.isPresent()
                ? ruleNumber.stream().toArray()
                : IntStream.rangeClosed(1, rules.size()).toArray()) {
            Rule rule = rules.get(number - 1);
            try {
                changed.set(number - 1, thresholds.with(rule, threshold));
            } catch (Refusal cause) {
                throw cause.at("rule " + number
                        + (rules.size() > 1 && ruleNumber.isEmpty() ? " (choose one with --rule)" : ""));
            }
        }
        if (sharedWeight(rules).isPresent() && sharedWeight(changed).isPresent()) {
            // Moving the one score does the same as moving every weight, and leaves scores in their unit.
            double ratio = (double) sharedWeight(rules).getAsInt()
                    / sharedWeight(changed).getAsInt();
            setThreshold(Units.score((int) Math.round((decision.threshold() + 0.5) * ratio - 0.5)));
        } else {
            Collections.copy(rules, changed);
            String which = ruleNumber.isPresent() ? "rule " + ruleNumber.getAsInt() : "every rule";
            note(Image.Edit.RULES_CHANGED + ": threshold of " + which + " to " + threshold, true);
        }
    }

    /** Each rule's threshold in the original and after the changes so far, in physical units. */
    public List<String> thresholdChanges() {
        List<Rule> originals = original.image().pipeline().detector().rules();
        Thresholds before = new Thresholds(original.image().pipeline());
        Thresholds after = new Thresholds(pipeline());
        List<String> lines = new ArrayList<>();
        for (int i = 0; i < rules.size(); i++) {
            lines.add(ImageText.line("Rule " + (i + 1), after.subject(rules.get(i))));
            lines.add(ImageText.line("  before", before.describe(originals.get(i))));
            lines.add(ImageText.line("  after", after.describe(rules.get(i))));
        }
        return lines;
    }

    /** K of N, in place of any evidence. */
    public void setPersistence(int neededSteps, int ofSteps) {
        persist(neededSteps, ofSteps, Optional.empty());
    }

    /** The fewest steps to an alarm, gathered as they are now. */
    public void setPersistence(int neededSteps) {
        persist(neededSteps, neededSteps, decision.evidence());
    }

    public void setTherapy(TherapyFile next) {
        Therapy.Mode before =
                TherapyFile.parse("the image's therapy", therapy).therapy().mode();
        note("therapy, " + Words.of(before) + " to " + Words.of(next.therapy().mode()), false);
        therapy = next.text();
    }

    public ImageFile finish() {
        return ImageFile.of(original.image().withChanges(pipeline(), therapy, edits));
    }

    private PipelineSpec pipeline() {
        PipelineSpec pipeline = original.image().pipeline();
        return new PipelineSpec(pipeline.frontEnd(), new DetectorSpec(rules, decision), pipeline.prediction());
    }

    /** The one weight of rules that all follow the decision, if they have one. */
    private static OptionalInt sharedWeight(List<Rule> rules) {
        int[] weights = rules.stream()
                .flatMap(rule -> rule.terms().stream())
                .mapToInt(Rule.Term::weight)
                .distinct()
                .toArray();
        boolean shared = weights.length == 1
                && rules.stream()
                        .allMatch(rule -> rule.own().isEmpty() && rule.terms().size() == 1);
        return shared ? OptionalInt.of(weights[0]) : OptionalInt.empty();
    }

    private void persist(int neededSteps, int ofSteps, Optional<Evidence> evidence) {
        if (rules.stream().anyMatch(rule -> rule.own().isPresent())) {
            Refusal.unless(
                    neededSteps == ofSteps,
                    "a hand-written rule counts steps in a row; give the persistence as one number.");
            rules.replaceAll(rule -> new Rule(
                    rule.terms(),
                    rule.classifier(),
                    rule.own().map(own -> new Rule.Threshold(own.score(), neededSteps))));
            note("persistence of every hand-written rule to " + neededSteps, true);
        }
        if (rules.stream().allMatch(rule -> rule.own().isPresent())) {
            return;
        }
        String before = persistence();
        decide(decision.threshold(), neededSteps, ofSteps, decision.release(), evidence);
        note("persistence " + before + " to " + persistence(), true);
    }

    private String persistence() {
        return decision.neededSteps() + (decision.evidence().isPresent() ? "" : "/" + decision.ofSteps());
    }

    private void decide(int threshold, int neededSteps, int ofSteps, int release, Optional<Evidence> evidence) {
        decision = new DecisionSpec(
                threshold,
                neededSteps,
                ofSteps,
                decision.votes(),
                release,
                decision.quietSteps(),
                decision.frozenSteps(),
                evidence);
    }

    private void note(String change, boolean affectsDetection) {
        edits.add(new Image.Edit(original.sha256(), change, affectsDetection));
    }
}
