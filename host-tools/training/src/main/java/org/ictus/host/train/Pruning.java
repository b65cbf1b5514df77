package org.ictus.host.train;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import org.ictus.core.detect.DetectorSpec;
import org.ictus.core.detect.Rule;
import org.ictus.core.detect.Statistic;
import org.ictus.core.feature.WindowSpec;
import org.ictus.core.pipeline.FrontEndSpec;
import org.ictus.core.pipeline.PipelineSpec;
import org.ictus.core.signal.SignalSpec;

/** Takes out of a pipeline what no rule uses, which would only cost the device time and memory. No alarm changes. */
final class Pruning {
    private Pruning() {}

    static PipelineSpec ofMeasures(PipelineSpec spec) {
        List<Integer> kept = used(spec, Statistic::measure);
        WindowSpec all = spec.windows();
        WindowSpec windows = new WindowSpec(
                all.stepSamples(),
                all.windowSteps(),
                all.settleSteps(),
                kept.stream().map(all.measures()::get).toList());
        return new PipelineSpec(
                new FrontEndSpec(spec.signal(), windows),
                renumbered(spec.detector(), kept::indexOf, channel -> channel));
    }

    /** All inputs stay, so the device still records them. */
    static PipelineSpec ofChannels(PipelineSpec spec) {
        List<Integer> kept = used(spec, Statistic::channel);
        SignalSpec all = spec.signal();
        SignalSpec signal = new SignalSpec(
                all.converter(),
                all.inputs(),
                kept.stream().map(all.montage()::get).toList(),
                all.decimation(),
                all.filters());
        return new PipelineSpec(
                new FrontEndSpec(signal, spec.windows()),
                renumbered(spec.detector(), measure -> measure, kept::indexOf));
    }

    private static List<Integer> used(PipelineSpec spec, Function<Statistic, Integer> part) {
        return spec.detector().statistics().stream()
                .map(part)
                .distinct()
                .sorted()
                .toList();
    }

    private static DetectorSpec renumbered(DetectorSpec detector, IntUnaryOperator measure, IntUnaryOperator channel) {
        UnaryOperator<Statistic> renumber = old -> new Statistic(
                measure.applyAsInt(old.measure()),
                channel.applyAsInt(old.channel()),
                old.meanSteps(),
                old.baselineLevel(),
                old.trendSlew());
        List<Rule> rules = new ArrayList<>();
        for (Rule rule : detector.rules()) {
            List<Rule.Term> terms = rule.terms().stream()
                    .map(term ->
                            new Rule.Term(renumber.apply(term.statistic()), term.weight(), term.low(), term.high()))
                    .toList();
            rules.add(new Rule(terms, rule.classifier()));
        }
        return new DetectorSpec(rules, detector.decision());
    }
}
