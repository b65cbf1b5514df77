package org.ictus.host.train;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ictus.core.detect.DetectorSpec;
import org.ictus.core.detect.Rule;
import org.ictus.core.detect.Statistic;
import org.ictus.core.feature.Measure;
import org.ictus.core.feature.WindowSpec;
import org.ictus.core.pipeline.FrontEndSpec;
import org.ictus.core.pipeline.PipelineSpec;
import org.ictus.core.signal.Derivation;
import org.ictus.core.signal.SignalSpec;

/** Takes out of a pipeline what no rule uses, which would only cost the device time and memory. No alarm changes. */
public final class Pruning {
    private Pruning() {}

    /** Only these measures and channels, numbered afresh. All inputs stay, so the device still records them. */
    public static FrontEndSpec keeping(FrontEndSpec spec, List<Integer> measures, List<Integer> channels) {
        SignalSpec signal = spec.signal();
        WindowSpec windows = spec.windows();
        List<Derivation> montage = channels.stream().map(signal.montage()::get).toList();
        List<Measure> kept = measures.stream().map(windows.measures()::get).toList();
        return new FrontEndSpec(
                new SignalSpec(signal.converter(), signal.inputs(), montage, signal.decimation(), signal.filters()),
                new WindowSpec(windows.stepSamples(), windows.windowSteps(), windows.settleSteps(), kept));
    }

    static PipelineSpec of(PipelineSpec spec, boolean channelsToo) {
        List<Integer> channels = channelsToo
                ? used(spec, Statistic::channel)
                : IntStream.range(0, spec.signal().channels()).boxed().toList();
        List<Integer> measures = used(spec, Statistic::measure);
        UnaryOperator<Statistic> renumber = old -> new Statistic(
                measures.indexOf(old.measure()),
                channels.indexOf(old.channel()),
                old.meanSteps(),
                old.baselineLevel(),
                old.trendSlew());
        List<Rule> rules = new ArrayList<>();
        for (Rule rule : spec.detector().rules()) {
            List<Rule.Term> terms = rule.terms().stream()
                    .map(term ->
                            new Rule.Term(renumber.apply(term.statistic()), term.weight(), term.low(), term.high()))
                    .toList();
            rules.add(new Rule(terms, rule.classifier()));
        }
        DetectorSpec detector = new DetectorSpec(rules, spec.detector().decision());
        return new PipelineSpec(keeping(spec.frontEnd(), measures, channels), detector);
    }

    private static List<Integer> used(PipelineSpec spec, Function<Statistic, Integer> part) {
        return spec.detector().statistics().stream()
                .map(part)
                .distinct()
                .sorted()
                .toList();
    }
}
