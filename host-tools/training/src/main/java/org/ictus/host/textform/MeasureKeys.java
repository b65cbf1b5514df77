package org.ictus.host.textform;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ictus.core.detect.Statistic;
import org.ictus.core.feature.Feature;
import org.ictus.core.feature.Measure;
import org.ictus.core.feature.Parameter;
import org.ictus.core.signal.Converter;
import org.ictus.core.signal.Derivation;
import org.ictus.core.signal.Filter;
import org.ictus.core.signal.SignalSpec;
import org.ictus.device.file.Settings;
import org.ictus.device.file.Spelling;
import org.ictus.device.file.Words;
import org.ictus.device.units.Units;
import org.ictus.host.design.FilterDesign;

/** The keys of a rule or term that say what is measured: the feature, its band and its parameters. */
final class MeasureKeys {
    private static final Pattern BAND_NAME = Pattern.compile("([\\d.]+)-([\\d.]+) Hz");

    private static final int GAIN_DECIMALS = 12;
    private static final long UNIT_GAIN = 1_000_000_000_000L;

    private MeasureKeys() {}

    static Feature feature(Settings table) {
        String typed = table.text("feature", ".{1,100}", "a feature's name in quotes, such as \"line-length\"");
        String id = typed.strip().toLowerCase(Locale.ROOT).replaceAll("[ _]", "-");
        List<String> ids = Stream.of(Feature.values()).map(Feature::id).toList();
        if (!ids.contains(id)) {
            String mend = Spelling.nearest(id, ids)
                    .map(meant -> "did you mean " + meant + "?")
                    .orElse("choose from " + String.join(", ", ids) + ".");
            throw table.refusal("feature", "is \"" + Words.printable(typed) + "\", which is no feature; " + mend);
        }
        return Feature.byId(id);
    }

    /** The keys that this table may have for its feature. */
    static Stream<String> keys(Settings table) {
        Feature feature = feature(table);
        return Stream.of(
                        Stream.of("channel", "minus", "feature", "band_hz", "window_s"),
                        feature.parameters().stream().map(MeasureKeys::key),
                        feature.programmed() ? Stream.of("formula", "count_uv", "gain") : Stream.<String>of())
                .flatMap(keys -> keys);
    }

    static Measure read(Settings table, SignalSpec signal) {
        Feature feature = feature(table);
        List<Integer> settings = feature.parameters().stream()
                .map(p -> (int) table.scaled(key(p), 0, p.min(), p.max(), p.usual()))
                .toList();
        Filter band = band(table, signal.rateHz());
        if (!feature.programmed()) {
            return new Measure(feature, band, settings);
        }
        long picovolts = signal.converter().picovoltsPerCount();
        if (table.scaled("count_uv", 6, 1, Converter.MAX_PICOVOLTS_PER_COUNT, picovolts) != picovolts) {
            throw table.refusal(
                    "count_uv",
                    "is not this profile's " + countMicrovolts(signal).toPlainString()
                            + ", and a formula works on counts; build for its own profile, then use 'ictus adapt'.");
        }
        String text = table.text(
                "formula",
                "(?s).{1," + FormulaParser.MAX_CHARS + "}",
                "a formula in quotes, such as \"abs(x[n] - x[n-1])\"");
        double gain = table.scaled("gain", GAIN_DECIMALS, 1, 256 * UNIT_GAIN, UNIT_GAIN) / (double) UNIT_GAIN;
        Filter input = table.made("gain", () -> FilterDesign.amplified(band, gain));
        return table.made(
                "formula", () -> Measure.of(settings.get(0), FormulaParser.parse(text, settings.get(1)), input));
    }

    static void write(FormTable table, Statistic statistic, Units units) {
        SignalSpec signal = units.spec().signal();
        Derivation channel = signal.montage().get(statistic.channel());
        Measure measure = units.measure(statistic.measure());
        table.put("channel", signal.inputs().get(channel.plusInput()));
        if (channel.bipolar()) {
            table.put("minus", signal.inputs().get(channel.minusInput()));
        }
        table.put("feature", measure.feature().id());
        Matcher band = BAND_NAME.matcher(measure.band().name());
        if (band.lookingAt()) {
            table.put("band_hz", List.of(new BigDecimal(band.group(1)), new BigDecimal(band.group(2))));
        }
        table.put(
                "window_s",
                new StepTimes(units.stepSeconds())
                        .seconds(units.spec().windows().stepsOf(measure)));
        measure.feature().parameters().forEach(parameter -> table.put(key(parameter), measure.value(parameter)));
        if (measure.feature().programmed()) {
            table.put("formula", measure.formula().text());
            table.put("count_uv", countMicrovolts(signal), "x is in counts of this size");
            double gain = FilterDesign.gainOf(measure.band());
            if (gain != 1) {
                table.put("gain", BigDecimal.valueOf(gain), "which are first multiplied by this");
            }
        }
    }

    private static Filter band(Settings table, int rateHz) {
        if (!table.has("band_hz")) {
            return Filter.NONE;
        }
        List<Double> edges = table.numbers("band_hz", 0, Converter.MAX_RATE_HZ);
        if (edges.size() != 2) {
            throw table.refusal("band_hz", "must be two frequencies, such as [4, 20].");
        }
        return table.made("band_hz", () -> FilterDesign.bandPass(edges.get(0), edges.get(1), rateHz));
    }

    private static BigDecimal countMicrovolts(SignalSpec signal) {
        return BigDecimal.valueOf(signal.converter().picovoltsPerCount(), 6).stripTrailingZeros();
    }

    private static String key(Parameter parameter) {
        return parameter.name().replace('-', '_');
    }
}
