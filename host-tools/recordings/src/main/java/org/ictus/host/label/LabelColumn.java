package org.ictus.host.label;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The columns that a table of labels can have, and what people call them, the surest names first. */
enum LabelColumn {
    ONSET(
            "(seizure|sz|event)?onset(time)?",
            "(seizure|sz|event)?(start|begin)(time)?",
            "from|time|timestamp|timeofday"),
    END("(seizure|sz|event)?(end|offset|stop)(time)?", "to"),
    DURATION("(seizure|sz|event)?(duration|dur|length)"),
    TYPE("eventtype", "trialtype", "type|label|event|annotation|class|category", "description"),
    DATE("(start|seizure)?date"),
    RECORDING("(edf)?file(name)?|recording(name|file)?"),
    CHANNELS("channels?"),
    RECORDING_START("datetime"),
    RECORDING_DURATION("recordingduration");

    @SuppressWarnings("ImmutableEnumChecker")
    private final List<Pattern> names;

    LabelColumn(String... names) {
        this.names = Arrays.stream(names).map(Pattern::compile).toList();
    }

    /** The places among {@code headings} that have the surest of its names that occurs. */
    List<Integer> placesIn(List<Heading> headings) {
        return names.stream()
                .map(name -> IntStream.range(0, headings.size())
                        .filter(i -> name.matcher(headings.get(i).key()).matches())
                        .boxed()
                        .toList())
                .filter(places -> !places.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    /** A cell of the header: its name without case or punctuation, and what it says of its unit. */
    record Heading(String key, String unit) {
        private static final Pattern WITH_UNIT =
                Pattern.compile("(.*?)\\s*(?:[(\\[]([^()\\[\\]]*)[)\\]]|[ _/](?:in )?(m?s|m?secs?"
                        + "|seconds|min|mins|minutes|h|hours|samples?|clock|elapsed))");
        private static final int MAX_CHARS = 100;

        static Heading of(String cell) {
            String text = cell.substring(0, Math.min(cell.length(), MAX_CHARS))
                    .toLowerCase(Locale.ROOT)
                    .replaceAll("[\\h\"]+", " ")
                    .strip();
            Matcher parts = WITH_UNIT.matcher(text);
            boolean split = parts.matches();
            return new Heading(
                    (split ? parts.group(1) : text).replaceAll("[^a-z0-9]", ""),
                    split
                            ? Objects.requireNonNullElse(parts.group(2), parts.group(3))
                                    .strip()
                            : "");
        }

        /** NaN for a unit that is no length of time. */
        double secondsPerUnit() {
            return switch (unit) {
                case "", "s", "sec", "secs", "seconds", "elapsed" -> 1;
                case "ms", "msec", "msecs", "milliseconds" -> 1e-3;
                case "min", "mins", "minutes" -> 60;
                case "h", "hr", "hrs", "hours" -> 3600;
                default -> Double.NaN;
            };
        }

        LabelTime.Kind kind() {
            if (unit.matches("clock|time of day") || key.equals("timeofday")) {
                return LabelTime.Kind.CLOCK;
            }
            return unit.equals("elapsed") ? LabelTime.Kind.ELAPSED : LabelTime.Kind.EITHER;
        }
    }
}
