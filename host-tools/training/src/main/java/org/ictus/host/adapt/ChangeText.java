package org.ictus.host.adapt;

import static org.ictus.device.units.Units.rounded;
import static org.ictus.host.train.ImageText.line;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.ictus.core.detect.Rule;
import org.ictus.core.detect.Statistic;
import org.ictus.core.feature.Measure;
import org.ictus.core.feature.Parameter;
import org.ictus.core.pipeline.PipelineSpec;
import org.ictus.core.signal.Converter;
import org.ictus.device.attention.TrainedBackground;
import org.ictus.device.profile.Profile;
import org.ictus.device.units.Units;
import org.ictus.host.feedback.Feedback;

/** What an adaptation changed, in physical units, and a warning for what it carried only roughly. */
record ChangeText(Rescaling rescaling, PipelineSpec to, boolean measured, Feedback feedback) {
    /** Two roundings of a level come to 0.14 %. */
    private static final double SAME_SHARE = 0.0015;

    private static final double COARSER_RATIO = 0.67;

    List<String> lines() {
        List<String> lines = new ArrayList<>();
        converter(lines);
        if (rescaling.gain() != 1) {
            lines.add(line("Gain", rounded(rescaling.gain()) + " times what it was"));
        }
        int before = lines.size();
        levels(lines);
        measures(lines);
        if (lines.size() == before) {
            lines.add(line("Levels", "baselines and thresholds stay as they were, in physical units"));
        }
        if (to.prediction().isPresent()) {
            lines.add(line("Predictor", "kept" + restored()));
            if (measured) {
                feedback.warn("the predictor follows only the gain, not a change in the spectrum; test it with"
                        + " 'ictus replay' and 'ictus score', or train again.");
            }
        }
        return lines;
    }

    private void converter(List<String> lines) {
        PipelineSpec from = rescaling.from();
        Converter old = from.signal().converter();
        Converter next = to.signal().converter();
        if (!old.equals(next)) {
            lines.add(line("Converter", Profile.describe(old) + " → " + Profile.describe(next)));
            lines.add(line(
                    "Range", "±" + rounded(rangeMicrovolts(old)) + " → ±" + rounded(rangeMicrovolts(next)) + " µV"));
        }
        if (rangeMicrovolts(next) < 0.75 * rescaling.gain() * rangeMicrovolts(old)) {
            feedback.warn("the signal has less room before it clips than it had; 'ictus replay' on a seizure shows"
                    + " whether that matters.");
        }
        if (rescaling.countRatio() < COARSER_RATIO && !measured) {
            feedback.warn("the signal spans fewer counts than it did, and their rounding adds noise to the faintest"
                    + " bands; --baseline takes that in.");
        }
        if (from.signal().rateHz() != to.signal().rateHz()) {
            lines.add(line(
                    "Rate",
                    from.signal().rateHz() + " → " + to.signal().rateHz() + " Hz after decimation, with filters"
                            + " designed afresh; a step of " + rounded(new Units(from.frontEnd()).stepSeconds()) + " → "
                            + rounded(new Units(to.frontEnd()).stepSeconds()) + " s"));
            if (!measured
                    || to.windows().measures().stream()
                            .anyMatch(each -> each.feature().quantity().voltagePower() == 0)) {
                feedback.warn("features change a little with the rate, which arithmetic carries only roughly; "
                        + (measured ? "" : "give --baseline, and ") + "try it with 'ictus replay'.");
            }
        }
    }

    private void levels(List<String> lines) {
        Units before = new Units(rescaling.from().frontEnd());
        Units after = new Units(to.frontEnd());
        List<Statistic> old = rescaling.from().detector().statistics();
        Set<String> changed = new LinkedHashSet<>();
        int index = 0;
        for (Rule rule : to.detector().rules()) {
            for (Rule.Term term : rule.terms()) {
                Statistic now = term.statistic();
                double was = before.meanAtLevel(now.measure(), old.get(index++).baselineLevel());
                double is = after.meanAtLevel(now.measure(), now.baselineLevel());
                if (now.learning().isEmpty() && Math.abs(is - was) > SAME_SHARE * Math.abs(was)) {
                    changed.add(line(
                            to.signal().channelName(now.channel()),
                            after.measure(now.measure()).name()
                                    + (TrainedBackground.hasBaseline(rule, now) ? ": baseline " : ": threshold ")
                                    + rounded(was) + " → " + rounded(is) + " " + after.unit(now.measure())));
                }
            }
        }
        lines.addAll(changed);
    }

    private void measures(List<String> lines) {
        for (int i = 0; i < to.windows().measures().size(); i++) {
            Measure old = rescaling.from().windows().measures().get(i);
            Measure now = to.windows().measures().get(i);
            for (Parameter parameter : now.feature().parameters()) {
                if (old.value(parameter) != now.value(parameter)) {
                    lines.add(line(
                            "Waves",
                            now.name() + ": " + parameter.name().replace("-uv", " ") + old.value(parameter) + " → "
                                    + now.value(parameter) + " µV"));
                }
            }
            if (now.feature().programmed() && !now.equals(old)) {
                lines.add(line("Formula", old.name() + restored()));
            }
        }
    }

    private String restored() {
        return rescaling.countRatio() == 1
                ? ""
                : ", with its counts multiplied by " + rounded(1 / rescaling.countRatio()) + " to be as they were";
    }

    private static double rangeMicrovolts(Converter converter) {
        return (converter.maxCount() + 1) * Units.microvoltsPerCount(converter);
    }
}
