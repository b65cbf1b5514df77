package org.ictus.host.textform;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ictus.core.Refusal;
import org.ictus.core.feature.FeatureBank;
import org.ictus.core.feature.Measure;
import org.ictus.core.feature.WindowSpec;
import org.ictus.core.pipeline.FrontEndSpec;
import org.ictus.core.signal.Converter;
import org.ictus.core.signal.Derivation;
import org.ictus.core.signal.SignalSpec;
import org.ictus.device.file.Settings;
import org.ictus.device.file.Spelling;
import org.ictus.device.profile.Profile;
import org.ictus.device.units.Units;
import org.ictus.host.design.FilterDesign;
import org.ictus.host.design.SignalDesign;

/** The table {@code [signal]}, and the front end that it makes with what the rules measure. */
final class SignalTable {
    private static final String NAME = "\\s*[^\\s\\p{Cc}][^\\p{Cc}]{0,127}";
    private static final String NAME_IN_WORDS = "one channel's name in quotes, such as \"EEG1\"";
    private static final Pattern FILTER_NAME = Pattern.compile("(high-pass|notch) ([\\d.]+) Hz");
    private static final double USUAL_STEP_SECONDS = 0.25;

    /** Signal is judged flat or clipped step by step, which takes more than a few samples. */
    private static final double SHORTEST_STEP_SECONDS = 0.05;

    private static final double USUAL_SETTLE_SECONDS = 1;
    private static final int MAX_SETTLE_STEPS = 1024;

    private final Settings table;
    private final Consumer<String> warnings;
    private final List<String> inputs = new ArrayList<>();
    private final List<Derivation> montage = new ArrayList<>();
    private final List<Measure> measures = new ArrayList<>();
    private final Map<Settings, Integer> channelOf = new HashMap<>();
    private final Map<Settings, Integer> measureOf = new HashMap<>();
    private final FrontEndSpec frontEnd;

    /** The {@code terms} are the tables that name a channel and a feature. */
    SignalTable(Settings file, List<Settings> terms, Profile profile, Consumer<String> warnings) {
        this.table = file.table("signal")
                .allow("rate_hz", "high_pass_hz", "mains_hz", "step_s", "settle_s", "inputs", "channels");
        this.warnings = warnings;
        readChannels(terms);
        SignalSpec signal = signal(profile);
        WindowSpec windows = windows(terms, signal);
        this.frontEnd = file.made("rule", () -> new FrontEndSpec(signal, windows));
    }

    FrontEndSpec frontEnd() {
        return frontEnd;
    }

    int channelOf(Settings term) {
        return Objects.requireNonNull(channelOf.get(term));
    }

    int measureOf(Settings term) {
        return Objects.requireNonNull(measureOf.get(term));
    }

    static void write(FormTable file, FrontEndSpec frontEnd) {
        SignalSpec signal = frontEnd.signal();
        StepTimes times = new StepTimes(new Units(frontEnd).stepSeconds());
        List<String> channels = signal.montage().stream()
                .map(channel -> signal.inputs().get(channel.plusInput())
                        + (channel.bipolar() ? ":" + signal.inputs().get(channel.minusInput()) : ""))
                .toList();
        FormTable table = file.table("signal", "")
                .put("rate_hz", signal.rateHz(), "after decimation")
                .put("high_pass_hz", hertz(signal, "high-pass").findFirst().orElse(BigDecimal.ZERO), "0 for none")
                .put("mains_hz", hertz(signal, "notch").toList(), "notched out")
                .put("step_s", times.seconds(1), "from one decision to the next")
                .put(
                        "settle_s",
                        times.seconds(frontEnd.windows().settleSteps()),
                        "ignored after flat or clipped signal, beyond a window")
                .put("inputs", signal.inputs(), "what the device records");
        table.put("channels", channels, "watched and shown; A:B is A minus B");
    }

    private static Stream<BigDecimal> hertz(SignalSpec signal, String kind) {
        return signal.filters().stream()
                .map(filter -> FILTER_NAME.matcher(filter.name()))
                .filter(name -> name.matches() && name.group(1).equals(kind))
                .map(name -> new BigDecimal(name.group(2)));
    }

    private void readChannels(List<Settings> terms) {
        for (String name : names("inputs")) {
            if (inputs.contains(name)) {
                throw table.refusal("inputs", "has " + name + " twice; keep one.");
            }
            inputs.add(name);
        }
        for (String name : names("channels")) {
            int colon = find(name) >= 0
                    ? -1
                    : IntStream.range(0, name.length())
                            .filter(at -> name.charAt(at) == ':'
                                    && (!table.has("inputs")
                                            || find(name.substring(0, at).strip()) >= 0))
                            .findFirst()
                            .orElse(-1);
            int plus = input(table, "channels", colon < 0 ? name : name.substring(0, colon));
            channel(
                    table,
                    "channels",
                    plus,
                    colon < 0 ? Derivation.NO_INPUT : input(table, "channels", name.substring(colon + 1)));
        }
        for (Settings term : terms) {
            String name = term.text("channel", NAME, NAME_IN_WORDS);
            if (name.contains(":") && !table.has("inputs")) {
                warnings.accept(term.sentence(
                        "channel", "is taken as one name; for a bipolar pair, give its second as minus."));
            }
            int plus = input(term, "channel", name);
            int minus = term.has("minus")
                    ? input(term, "minus", term.text("minus", NAME, NAME_IN_WORDS))
                    : Derivation.NO_INPUT;
            channelOf.put(term, channel(term, "minus", plus, minus));
        }
    }

    private List<String> names(String key) {
        List<String> names = table.has(key) ? table.texts(key, NAME, NAME_IN_WORDS) : List.of();
        if (names.size() > SignalSpec.MAX_CHANNELS) {
            throw table.refusal(key, "has over " + SignalSpec.MAX_CHANNELS + " names; choose fewer.");
        }
        return names.stream().map(String::strip).toList();
    }

    /** Letter case tells inputs apart only where the file lists both. Returns −1 for none. */
    private int find(String name) {
        return inputs.contains(name)
                ? inputs.indexOf(name)
                : IntStream.range(0, inputs.size())
                        .filter(input -> inputs.get(input).equalsIgnoreCase(name))
                        .findFirst()
                        .orElse(-1);
    }

    private int input(Settings place, String key, String typed) {
        String name = typed.strip();
        int found = find(name);
        if (found >= 0) {
            return found;
        }
        if (table.has("inputs")) {
            String mend = Spelling.nearest(name, inputs)
                    .map(meant -> "did you mean " + meant + "?")
                    .orElse("add it there.");
            throw place.refusal(key, "names " + name + ", which is not among the inputs in [signal]; " + mend);
        }
        inputs.add(name);
        return inputs.size() - 1;
    }

    private int channel(Settings place, String key, int plus, int minus) {
        if (plus == minus) {
            throw place.refusal(key, "takes a channel from itself, which leaves nothing; name two different ones.");
        }
        return indexAdding(montage, new Derivation(plus, minus));
    }

    /** By default the path that {@code features} takes, so that a threshold can be read off what that prints. */
    private SignalSpec signal(Profile profile) {
        int converterHz = profile.converter().rateHz();
        int rateHz = (int) table.scaled("rate_hz", 0, 1, Converter.MAX_RATE_HZ, converterHz);
        double highPassHz = table.number("high_pass_hz", 0, Converter.MAX_RATE_HZ, SignalDesign.DEFAULT_HIGH_PASS_HZ);
        List<Integer> mainsHz = table.has("mains_hz") ? table.integers("mains_hz", 0, 1000) : profile.mainsHz();
        List<SignalDesign.Channel> one = SignalDesign.Channel.referential(inputs.subList(0, 1));
        table.made("rate_hz", () -> new SignalDesign(profile, one, rateHz, 0, List.of()).toSpec());
        for (int hertz : table.has("mains_hz") ? mainsHz : List.<Integer>of()) {
            if (hertz != 0) {
                table.made("mains_hz", () -> FilterDesign.notch(hertz, rateHz));
            }
        }
        SignalSpec path =
                table.made("high_pass_hz", () -> new SignalDesign(profile, one, rateHz, highPassHz, mainsHz).toSpec());
        if (inputs.size() > profile.channels()) {
            throw table.refusal(
                    "inputs",
                    "would be " + inputs.size() + " but profile " + profile.name() + " has " + profile.channels()
                            + "; name fewer channels.");
        }
        return table.made(
                "channels", () -> new SignalSpec(path.converter(), inputs, montage, path.decimation(), path.filters()));
    }

    private WindowSpec windows(List<Settings> terms, SignalSpec signal) {
        StepTimes samples = new StepTimes(1.0 / signal.rateHz());
        List<Integer> lengths = terms.stream()
                .map(term ->
                        samples.steps(term, "window_s", shortestStep(signal), WindowSpec.MAX_WINDOW_SAMPLES, warnings))
                .toList();
        List<Measure> wanted =
                terms.stream().map(term -> MeasureKeys.read(term, signal)).toList();
        int step = table.has("step_s")
                ? samples.steps(table, "step_s", shortestStep(signal), WindowSpec.MAX_WINDOW_SAMPLES, warnings)
                : chosenStep(wanted, lengths, signal);
        StepTimes times = new StepTimes((double) step / signal.rateHz());
        int settle = times.steps(table, "settle_s", 0, MAX_SETTLE_STEPS, USUAL_SETTLE_SECONDS, warnings);
        int longest = Collections.max(lengths);
        for (int i = 0; i < terms.size(); i++) {
            Settings term = terms.get(i);
            int steps = lengths.get(i) / step;
            if (lengths.get(i) % step != 0) {
                throw term.refusal(
                        "window_s",
                        "is no multiple of the step of " + times.seconds(1).toPlainString() + " s; write "
                                + times.seconds(steps + 1).toPlainString() + ", or change step_s in [signal].");
            }
            Measure measure = wanted.get(i);
            Measure placed = measure.withWindowSteps(lengths.get(i) == longest ? 0 : steps);
            if (!measures.contains(placed)) {
                // One at a time, so that a feature which cannot run at this rate or window is refused at its line.
                term.made("feature", () -> new FrontEndSpec(signal, new WindowSpec(step, steps, 0, List.of(measure))));
            }
            measureOf.put(term, indexAdding(measures, placed));
        }
        return terms.get(terms.size() - 1)
                .made("feature", () -> new WindowSpec(step, longest / step, settle, measures));
    }

    /**
     * The longest step, up to the usual, that divides every window; failing that the usual, for a refusal to name. A
     * feature whose work does not fit into that step gets the next longer one in which it does.
     */
    private int chosenStep(List<Measure> wanted, List<Integer> lengths, SignalSpec signal) {
        int usual = (int) (USUAL_STEP_SECONDS * signal.rateHz());
        IntPredicate divides = step -> lengths.stream().allMatch(length -> length % step == 0);
        OptionalInt first = IntStream.iterate(usual, step -> step >= shortestStep(signal), step -> step - 1)
                .filter(divides)
                .findFirst();
        if (first.isEmpty()) {
            return usual;
        }
        int chosen = IntStream.rangeClosed(first.getAsInt(), Collections.min(lengths))
                .filter(divides)
                .filter(step -> IntStream.range(0, wanted.size())
                        .allMatch(i -> runs(wanted.get(i), lengths.get(i), step, signal)))
                .findFirst()
                .orElse(first.getAsInt());
        if (chosen > usual) {
            warnings.accept(table.sentence(
                    "step_s",
                    "is taken as " + Units.rounded((double) chosen / signal.rateHz())
                            + " s, as a feature cannot be worked out in less; write it there to agree."));
        }
        return chosen;
    }

    private static boolean runs(Measure measure, int windowSamples, int step, SignalSpec signal) {
        try {
            return FeatureBank.memoryBytes(signal, new WindowSpec(step, windowSamples / step, 0, List.of(measure))) > 0;
        } catch (Refusal cannotRun) {
            return false;
        }
    }

    private static int shortestStep(SignalSpec signal) {
        return (int) (SHORTEST_STEP_SECONDS * signal.rateHz());
    }

    private static <T> int indexAdding(List<T> items, T item) {
        if (!items.contains(item)) {
            items.add(item);
        }
        return items.indexOf(item);
    }
}
