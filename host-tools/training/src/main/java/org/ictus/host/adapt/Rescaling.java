package org.ictus.host.adapt;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.ictus.core.Refusal;
import org.ictus.core.detect.DetectorSpec;
import org.ictus.core.detect.Rule;
import org.ictus.core.detect.Statistic;
import org.ictus.core.feature.Feature;
import org.ictus.core.feature.Measure;
import org.ictus.core.feature.Parameter;
import org.ictus.core.feature.Quantity;
import org.ictus.core.feature.WindowSpec;
import org.ictus.core.fixed.Log2;
import org.ictus.core.pipeline.FrontEndSpec;
import org.ictus.core.pipeline.PipelineSpec;
import org.ictus.core.pipeline.PredictionSpec;
import org.ictus.core.signal.Converter;
import org.ictus.core.signal.Filter;
import org.ictus.core.signal.SignalSpec;
import org.ictus.device.units.Units;
import org.ictus.host.design.FilterDesign;
import org.ictus.host.design.SignalDesign;

/**
 * What arithmetic alone can carry. A level is a logarithm, so another size of count or another gain shifts each
 * baseline and leaves the rules as they are. Formulas and predictors follow no such law, so a gain in front of them
 * gives them the numbers that they were trained on.
 *
 * @param gain the electrodes' signal in µV, over what it was
 */
record Rescaling(PipelineSpec from, Converter converter, double gain) {

    PipelineSpec apply() {
        SignalSpec signal = SignalDesign.carried(from.signal(), converter);
        WindowSpec old = from.windows();
        double rateRatio = (double) signal.rateHz() / from.signal().rateHz();
        WindowSpec windows = new WindowSpec(
                (int) Math.max(1, Math.rint(old.stepSamples() * rateRatio)),
                old.windowSteps(),
                old.settleSteps(),
                old.measures().stream().map(each -> carry(each, signal)).toList());
        double sampleRatio = (double) windows.stepSamples() / old.stepSamples();
        DetectorSpec detector = withBaselines(from.detector(), (rule, statistic) -> {
            Feature feature = old.measures().get(statistic.measure()).feature();
            double octaves = feature.quantity().voltagePower() * log2(countRatio())
                    + sumPower(feature.quantity()) * log2(sampleRatio)
                    - differencePower(feature) * log2(rateRatio);
            return statistic.learning().isPresent()
                    ? statistic.baselineLevel()
                    : statistic.baselineLevel() + Units.q10(octaves);
        });
        return new PipelineSpec(
                new FrontEndSpec(signal, windows), detector, from.prediction().map(this::carry));
    }

    /** Whether {@code measure} depends on the gain in a way that no baseline makes up for. */
    static boolean needsGain(Measure measure) {
        return measure.feature().programmed()
                || measure.feature().parameters().stream().anyMatch(Rescaling::inMicrovolts);
    }

    static boolean inMicrovolts(Parameter parameter) {
        return parameter.name().endsWith("-uv");
    }

    static DetectorSpec withBaselines(DetectorSpec detector, BiFunction<Rule, Statistic, Integer> levels) {
        List<Rule> rules = new ArrayList<>();
        for (Rule rule : detector.rules()) {
            List<Rule.Term> terms = new ArrayList<>();
            for (Rule.Term term : rule.terms()) {
                Statistic old = term.statistic();
                int level = levels.apply(rule, old);
                Refusal.unless(
                        level >= 0 && level <= Log2.MAX_LEVEL,
                        "a baseline would lie beyond what this converter can measure; check the gain and the profile.");
                Statistic moved = new Statistic(
                        old.measure(), old.channel(), old.meanSteps(), level, old.trendSlew(), old.learning());
                terms.add(new Rule.Term(moved, term.weight(), term.low(), term.high()));
            }
            rules.add(rule.withTerms(terms));
        }
        return new DetectorSpec(rules, detector.decision());
    }

    /** The counts that the same brain gives now, over those that it gave. */
    double countRatio() {
        return gain * from.signal().converter().picovoltsPerCount() / converter.picovoltsPerCount();
    }

    private Measure carry(Measure measure, SignalSpec signal) {
        int oldRateHz = from.signal().rateHz();
        if (measure.feature().programmed() || measure.feature() == Feature.WAVELET_PACKET) {
            Refusal.unless(
                    signal.rateHz() == oldRateHz,
                    measure.name() + " holds only at " + oldRateHz + " Hz, which " + converter.rateHz()
                            + " Hz cannot be decimated to; train again for this profile.");
        }
        Filter band =
                signal.rateHz() == oldRateHz ? measure.band() : FilterDesign.atRate(measure.band(), signal.rateHz());
        Measure carried = new Measure(
                measure.feature(),
                measure.feature().programmed() ? FilterDesign.amplified(band, 1 / countRatio()) : band,
                measure.settings(),
                measure.windowSteps());
        for (Parameter parameter : measure.feature().parameters()) {
            if (inMicrovolts(parameter)) {
                carried =
                        carried.with(parameter.name(), (int) Math.max(1, Math.round(gain * measure.value(parameter))));
            }
        }
        return carried;
    }

    private PredictionSpec carry(PredictionSpec prediction) {
        SignalSpec old = prediction.frontEnd().signal();
        SignalSpec signal = SignalDesign.carried(old, converter);
        Refusal.unless(
                signal.rateHz() == old.rateHz(),
                "its predictor holds only at " + old.rateHz() + " Hz, which " + converter.rateHz()
                        + " Hz cannot be decimated to; train again, or carry the detector with --without-predictor.");
        List<Filter> filters = new ArrayList<>(signal.filters());
        boolean amplified = !filters.isEmpty() && FilterDesign.isGain(filters.get(filters.size() - 1));
        Filter stage =
                FilterDesign.amplified(amplified ? filters.remove(filters.size() - 1) : Filter.NONE, 1 / countRatio());
        if (!stage.equals(Filter.NONE)) {
            filters.add(stage);
        }
        return new PredictionSpec(
                new FrontEndSpec(
                        new SignalSpec(converter, signal.inputs(), signal.montage(), signal.decimation(), filters),
                        prediction.frontEnd().windows()),
                prediction.predictor());
    }

    /** A sum grows with its number of samples. */
    private static double sumPower(Quantity quantity) {
        return quantity == Quantity.SIXTH_POWER ? 1.0 / 3 : Math.min(1, quantity.voltagePower());
    }

    /** Well below half the rate, the difference of two samples is inversely as the rate. */
    private static int differencePower(Feature feature) {
        return switch (feature) {
            case LINE_LENGTH -> 1;
            case TEAGER, HANN_TEAGER, VARIANCE_ENERGY -> 2;
            default -> 0;
        };
    }

    private static double log2(double ratio) {
        return StrictMath.log(ratio) / StrictMath.log(2);
    }
}
