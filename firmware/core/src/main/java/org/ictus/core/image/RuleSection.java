package org.ictus.core.image;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ictus.core.Refusal;
import org.ictus.core.detect.DetectorSpec;
import org.ictus.core.detect.Rule;
import org.ictus.core.detect.Statistic;
import org.ictus.core.feature.Measure;
import org.ictus.core.feature.WindowSpec;
import org.ictus.core.pipeline.FrontEndSpec;
import org.ictus.core.pipeline.PipelineSpec;

/**
 * The optional section RULE, with what only a hand-written detector has.
 *
 * @param windowSteps for each measure, its own window or 0
 * @param thresholds for each rule
 * @param learning for each term, rule after rule
 */
record RuleSection(
        List<Integer> windowSteps,
        List<Optional<Rule.Threshold>> thresholds,
        List<Optional<Statistic.Learning>> learning) {

    /** Empty for a pipeline that the other sections hold whole, so that older firmware can run it. */
    static Optional<RuleSection> of(PipelineSpec pipeline) {
        RuleSection section = new RuleSection(
                pipeline.windows().measures().stream().map(Measure::windowSteps).toList(),
                pipeline.detector().rules().stream().map(Rule::own).toList(),
                pipeline.detector().statistics().stream()
                        .map(Statistic::learning)
                        .toList());
        boolean needed = section.windowSteps.stream().anyMatch(steps -> steps != 0)
                || section.thresholds.stream().anyMatch(Optional::isPresent)
                || section.learning.stream().anyMatch(Optional::isPresent);
        return needed ? Optional.of(section) : Optional.empty();
    }

    static RuleSection read(Decoder in) {
        return new RuleSection(
                in.list(in::int32),
                in.list(() -> in.optional(() -> new Rule.Threshold(in.int32(), in.int32()))),
                in.list(() -> in.optional(() -> new Statistic.Learning(in.int32(), in.int32()))));
    }

    void write(Encoder out) {
        out.list(windowSteps, out::int32);
        out.list(
                thresholds,
                item -> out.optional(item, own -> out.int32(own.score()).int32(own.steps())));
        out.list(
                learning,
                item -> out.optional(item, own -> out.int32(own.waitSteps()).int32(own.steps())));
    }

    /** Completes the pipeline that the other sections gave. */
    PipelineSpec applyTo(PipelineSpec pipeline) {
        WindowSpec windows = pipeline.windows();
        DetectorSpec detector = pipeline.detector();
        Refusal.unless(
                windowSteps.size() == windows.measures().size()
                        && thresholds.size() == detector.rules().size()
                        && learning.size() == detector.statistics().size(),
                "section RULE does not match the detector.");
        List<Measure> measures = IntStream.range(0, windowSteps.size())
                .mapToObj(i -> windows.measures().get(i).withWindowSteps(windowSteps.get(i)))
                .toList();
        Iterator<Optional<Statistic.Learning>> next = learning.iterator();
        List<Rule> rules = new ArrayList<>();
        for (Rule rule : detector.rules()) {
            List<Rule.Term> terms = new ArrayList<>();
            for (Rule.Term term : rule.terms()) {
                terms.add(new Rule.Term(
                        term.statistic().withLearning(next.next()), term.weight(), term.low(), term.high()));
            }
            rules.add(new Rule(terms, rule.classifier(), thresholds.get(rules.size())));
        }
        return new PipelineSpec(
                new FrontEndSpec(
                        pipeline.signal(),
                        new WindowSpec(windows.stepSamples(), windows.windowSteps(), windows.settleSteps(), measures)),
                new DetectorSpec(rules, detector.decision()),
                pipeline.prediction());
    }
}
