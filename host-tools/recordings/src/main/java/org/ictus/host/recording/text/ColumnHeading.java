package org.ictus.host.recording.text;

import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ictus.host.recording.Channels;
import org.ictus.host.recording.VoltUnit;
import org.ictus.host.text.Printable;

/** The name of a column, and the unit that stands in brackets or after an underscore at its end. */
record ColumnHeading(String name, String unit) {
    private static final Pattern WITH_UNIT =
            Pattern.compile("(?i)(.*?) ?(?:[(\\[]([^()\\[\\]]{1,12})[)\\]]|[_ /]([nuµμm]v|[uµμm]?s|sec|seconds))");
    private static final Pattern TIME =
            Pattern.compile("(?i)t|(elapsed[ _]?)?times?([ _]?stamps?)?|date[ _]?time|sec(ond)?s?|ms");
    private static final Pattern INDEX =
            Pattern.compile("(?i)n|#|index|idx|row|frame|sample([ _]?(index|number|no\\.?))?");
    private static final Pattern NO_EEG = Pattern.compile(
            "(?i)(markers?|events?|trig(ger)?|ttl|stim|labels?|class|seizure|temp(erature)?|activity)[ _]?\\d*");
    private static final int MAX_CHARS = 200;

    static ColumnHeading of(String cell) {
        String text = Printable.text(cell.substring(0, Math.min(cell.length(), MAX_CHARS)));
        Matcher parts = WITH_UNIT.matcher(text);
        if (!parts.matches()) {
            return new ColumnHeading(text, "");
        }
        String unit = Objects.requireNonNullElse(parts.group(2), parts.group(3));
        // Brackets also hold such things as "left", which belong to the name.
        return Channels.isUnit(unit) || TIME.matcher(parts.group(1)).matches()
                ? new ColumnHeading(parts.group(1), unit)
                : new ColumnHeading(text, "");
    }

    boolean isTime() {
        return TIME.matcher(name).matches() && VoltUnit.find(unit).isEmpty();
    }

    boolean isIndex() {
        return INDEX.matcher(name).matches() && unit.isEmpty();
    }

    boolean isAuxiliary() {
        return NO_EEG.matcher(name).matches();
    }

    /** How many seconds 1 stands for in a column of times; NaN where the heading does not say. */
    double secondsPerUnit() {
        return switch ((unit.isEmpty() ? name : unit).toLowerCase(Locale.ROOT)) {
            case "s", "sec", "secs", "second", "seconds" -> 1;
            case "ms", "msec" -> 1e-3;
            case "us", "µs", "μs" -> 1e-6;
            default -> Double.NaN;
        };
    }
}
