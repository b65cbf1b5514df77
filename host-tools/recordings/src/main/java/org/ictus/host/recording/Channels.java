package org.ictus.host.recording;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.ictus.core.Refusal;
import org.ictus.host.text.Printable;
import org.jspecify.annotations.Nullable;

/** Decides which signals of a recording are voltages that a converter could be given. */
public final class Channels {
    /** Units that plainly measure something else, which an assumed unit must not override. */
    private static final Pattern OTHER_QUANTITY = Pattern.compile(
            "%|bool(ean)?|bpm|1?/min|hz|m?s|deg.*|[°º].*|celsius|c|k|mmhg|cmh2o|m?bar|[hk]?pa|m?l(/.*)?"
                    + "|m?g|[cm]?m(/s.*)?|k?ohms?|[nuµm]?a|[uµ]s|db|lux",
            Pattern.CASE_INSENSITIVE);

    /** BioSemi's channel of trigger codes, which some programs mark as microvolts. */
    private static final String TRIGGER_LABEL = "Status";

    private Channels() {}

    /**
     * The names of the usable voltage signals, in file order. The others are named in one warning.
     *
     * @param assumed the unit of signals whose own is blank or unknown; without it they are skipped
     */
    public static List<String> voltages(Recording recording, @Nullable VoltUnit assumed, Consumer<String> warnings) {
        if (recording.signals().isEmpty()) {
            throw new Refusal(recording.path() + ": holds annotations but no signal; give the file with the EEG.");
        }
        List<String> names = new ArrayList<>();
        List<String> skipped = new ArrayList<>();
        boolean anyMain = recording.signals().stream().anyMatch(signal -> !signal.auxiliary());
        for (Signal signal : recording.signals()) {
            obstacle(signal, assumed)
                    .or(() -> Optional.of("auxiliary").filter(why -> signal.auxiliary() && anyMain))
                    .ifPresentOrElse(
                            why -> skipped.add(signal.name() + " (" + why + ")"), () -> names.add(signal.name()));
        }
        if (names.isEmpty()) {
            throw new Refusal(recording.path() + ": has no usable voltage among " + Printable.list(skipped)
                    + "; if a unit is missing or misspelt, state it, as in --unit uV.");
        }
        if (!skipped.isEmpty()) {
            boolean unitWouldHelp = recording.signals().stream().anyMatch(signal -> lacksOnlyUnit(signal, assumed));
            warnings.accept(recording.path() + ": skipped " + Printable.list(skipped)
                    + (unitWouldHelp ? "; --unit states a missing unit." : "."));
        }
        return names;
    }

    /** Whether {@code text} is the unit of a voltage, or of another quantity that recordings hold. */
    public static boolean isUnit(String text) {
        return VoltUnit.find(text).isPresent() || OTHER_QUANTITY.matcher(text).matches();
    }

    /** The column that gives the channel called {@code name} in microvolts. */
    static SampleReader.Column column(Recording recording, String name, @Nullable VoltUnit assumed) {
        int index = indexOf(recording, name);
        Signal signal = recording.signals().get(index);
        Optional<String> obstacle = obstacle(signal, assumed);
        if (obstacle.isPresent()) {
            throw new Refusal(recording.path() + ": channel " + signal.name() + " is not a usable voltage ("
                    + obstacle.get() + "); "
                    + (lacksOnlyUnit(signal, assumed) ? "state its unit, as in --unit uV." : "choose another."));
        }
        return new SampleReader.Column(
                index, unit(signal, assumed).orElseThrow().microvolts());
    }

    static int indexOf(Recording recording, String name) {
        List<String> names = recording.signals().stream().map(Signal::name).toList();
        int[] found = matches(names, name::equals);
        if (found.length == 0) {
            found = matches(names, name::equalsIgnoreCase);
        }
        if (found.length == 0) {
            found = matches(names, other -> !bare(name).isEmpty() && bare(other).equals(bare(name)));
        }
        if (found.length == 0) {
            // One of the two files was converted to EDF, which shortens names.
            found = matches(
                    names,
                    other -> EdfHeaderWriter.label(other).equals(name)
                            || EdfHeaderWriter.label(name).equals(other));
        }
        if (found.length != 1) {
            throw new Refusal(recording.path() + ": has no channel " + Printable.quoted(name) + " (it has "
                    + (names.isEmpty() ? "none" : Printable.list(names))
                    + "); use a recording that has it, or one of these names.");
        }
        return found[0];
    }

    /** Without what programs add to a name: "EEG Fp 1" and "fp1" are one electrode. A reference is kept. */
    private static String bare(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("^eeg[ _](?=\\p{L})|[ _]", "");
    }

    private static int[] matches(List<String> names, Predicate<String> test) {
        return IntStream.range(0, names.size())
                .filter(i -> test.test(names.get(i)))
                .toArray();
    }

    private static boolean lacksOnlyUnit(Signal signal, @Nullable VoltUnit assumed) {
        return unit(signal, assumed).isEmpty()
                && obstacle(signal, VoltUnit.MICROVOLT).isEmpty();
    }

    private static Optional<String> obstacle(Signal signal, @Nullable VoltUnit assumed) {
        if (!signal.usable()) {
            return Optional.of(signal.samples() == 0 ? "no samples" : "no calibration");
        }
        if (signal.label().equals(TRIGGER_LABEL)) {
            return Optional.of("trigger codes");
        }
        if (unit(signal, assumed).isEmpty()) {
            return Optional.of(signal.unit().isEmpty() ? "no unit" : "unit " + Printable.quoted(signal.unit()));
        }
        return Optional.empty();
    }

    static Optional<VoltUnit> unit(Signal signal, @Nullable VoltUnit assumed) {
        if (OTHER_QUANTITY.matcher(signal.unit()).matches()) {
            return Optional.empty();
        }
        return VoltUnit.find(signal.unit()).or(() -> Optional.ofNullable(assumed));
    }
}
