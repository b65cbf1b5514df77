package org.ictus.core.feature;

import java.util.ArrayList;
import java.util.List;
import org.ictus.core.Refusal;
import org.ictus.core.formula.Formula;
import org.ictus.core.signal.Filter;

/**
 * A feature of one band, or of the whole signal when the band is {@link Filter#NONE}.
 *
 * @param settings a value for each of the feature's parameters, and then its program if it has one
 * @param windowSteps the length of a window of its own, or 0 for that of the {@link WindowSpec}
 */
public record Measure(Feature feature, Filter band, List<Integer> settings, int windowSteps) {
    public Measure {
        settings = List.copyOf(settings);
        List<Parameter> parameters = feature.parameters();
        int most = parameters.size() + (feature.programmed() ? Formula.MAX_INSTRUCTIONS : 0);
        Refusal.unlessWithin("the number of settings of " + feature.id(), settings.size(), parameters.size(), most);
        for (int i = 0; i < parameters.size(); i++) {
            Parameter parameter = parameters.get(i);
            Refusal.unlessWithin(
                    parameter.name() + " of " + feature.id(), settings.get(i), parameter.min(), parameter.max());
        }
    }

    public Measure(Feature feature, Filter band, List<Integer> settings) {
        this(feature, band, settings, 0);
    }

    /** With the usual settings. */
    public Measure(Feature feature, Filter band) {
        this(feature, band, feature.parameters().stream().map(Parameter::usual).toList());
    }

    /** The measure that sums {@code formula}; {@code number} tells it from others in the same image. */
    public static Measure of(int number, Formula formula, Filter band) {
        return new Measure(Feature.FORMULA, band, FormulaKernel.settings(number, formula));
    }

    /** The same with another value for the parameter called {@code name}, or unchanged if it has none. */
    public Measure with(String name, int value) {
        List<Integer> changed = new ArrayList<>(settings);
        for (int i = 0; i < feature.parameters().size(); i++) {
            if (feature.parameters().get(i).name().equals(name)) {
                changed.set(i, value);
            }
        }
        return new Measure(feature, band, changed, windowSteps);
    }

    public Measure withWindowSteps(int steps) {
        return new Measure(feature, band, settings, steps);
    }

    public int value(Parameter parameter) {
        return settings.get(feature.parameters().indexOf(parameter));
    }

    /** The program of a measure whose feature has one. */
    public Formula formula() {
        return FormulaKernel.formula(this);
    }

    /** For people: "line-length", "area 4-8 Hz" or "formula 2". */
    public String name() {
        String id = feature.programmed() ? feature.id() + " " + value(FormulaKernel.NUMBER) : feature.id();
        return band.sections().isEmpty() ? id : id + " " + band.name();
    }
}
