package org.ictus.host.label;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ictus.core.Refusal;
import org.ictus.host.text.Printable;

/**
 * A time as a file gives it.
 *
 * @param seconds from the first sample, or from midnight, as {@code kind} says
 * @param dates for a time of day: none, the date, or both readings of one such as 01/02/2026
 */
record LabelTime(String text, Kind kind, double seconds, List<LocalDate> dates) {
    private static final Pattern TIME = Pattern.compile("(?i)(?:(.{6,30}?),?[ T]+)??(\\d{1,3})(?::(\\d\\d)"
            + "(?::(\\d\\d))?([.,]\\d{1,9})?|\\.(\\d\\d)\\.(\\d\\d)) ?(?:([ap])\\.? ?m\\.?)?");
    private static final Pattern DATE =
            Pattern.compile("(\\d{1,4})[-/. ]+(\\d\\d?)[-/. ]+(\\d{1,4})(?:[ T]0?0:00(?::00)?)?");
    private static final Pattern NAMED_MONTH =
            Pattern.compile("(?i)(?:(\\d\\d?)[- .]+(\\p{L}{3,9})|(\\p{L}{3,9})[ .]+(\\d\\d?))[-, .]+(\\d\\d|\\d{4})");
    private static final List<String> MONTHS = List.of("jan feb mar apr may jun jul aug sep oct nov dec".split(" "));

    /** What a time counts from. */
    enum Kind {
        ELAPSED,
        CLOCK,
        /** Such as 01:02:03 with nothing else to go by. */
        EITHER
    }

    static LabelTime elapsed(double seconds) {
        return new LabelTime(Printable.number(seconds), Kind.ELAPSED, seconds, List.of());
    }

    static boolean hasClockForm(String text) {
        return text.length() < 60 && TIME.matcher(text).matches();
    }

    /** Reads text that {@link #hasClockForm}, on {@code date} if that is not empty. A refusal names no place. */
    static LabelTime parse(String text, String date, Kind unlessShown) {
        Matcher time = TIME.matcher(text);
        Refusal.unless(time.matches(), Printable.quoted(text) + " is not a time; write it as in 14:05:30.");
        boolean dotted = time.group(6) != null;
        int first = Integer.parseInt(time.group(2));
        int minutes = Integer.parseInt(time.group(dotted ? 6 : 3));
        String seconds = time.group(dotted ? 7 : 4);
        double fraction =
                time.group(5) == null ? 0 : Double.parseDouble(time.group(5).replace(',', '.'));
        String day = Objects.requireNonNullElse(time.group(1), date);
        String half = time.group(8);
        if (seconds == null) {
            // Spreadsheets show 1:02:03.4 as 02:03.4, and drop the seconds of a date and time.
            throw new Refusal(
                    Printable.quoted(text) + " lacks its hours or its seconds; write all three, as in 00:12:30.");
        }
        Refusal.unless(
                minutes < 60 && Integer.parseInt(seconds) < 60 && (half == null || first <= 12),
                Printable.quoted(text) + " is not a time; write it as in 14:05:30.");
        int hours = half == null ? first : first % 12 + (half.equalsIgnoreCase("p") ? 12 : 0);
        boolean clock = half != null || time.group(1) != null || (!day.isEmpty() && unlessShown != Kind.ELAPSED);
        double total = hours * 3600.0 + minutes * 60.0 + Integer.parseInt(seconds) + fraction;
        return new LabelTime(
                text, clock ? Kind.CLOCK : unlessShown, total, clock && !day.isEmpty() ? dates(day) : List.of());
    }

    private static List<LocalDate> dates(String text) {
        Matcher named = NAMED_MONTH.matcher(text);
        Matcher plain = DATE.matcher(text);
        Stream<Optional<LocalDate>> readings = Stream.empty();
        if (named.matches()) {
            boolean dayFirst = named.group(1) != null;
            int month =
                    MONTHS.indexOf(named.group(dayFirst ? 2 : 3).substring(0, 3).toLowerCase(Locale.ROOT)) + 1;
            readings = Stream.of(date(named.group(5), "" + month, named.group(dayFirst ? 1 : 4)));
        } else if (plain.matches() && plain.group(1).length() == 4) {
            readings = Stream.of(date(plain.group(1), plain.group(2), plain.group(3)));
        } else if (plain.matches()) {
            readings = Stream.of(
                    date(plain.group(3), plain.group(2), plain.group(1)),
                    date(plain.group(3), plain.group(1), plain.group(2)));
        }
        List<LocalDate> dates = readings.flatMap(Optional::stream).distinct().toList();
        Refusal.unless(!dates.isEmpty(), Printable.quoted(text) + " is not a date; write it as in 2026-03-02.");
        return dates;
    }

    private static Optional<LocalDate> date(String year, String month, String day) {
        try {
            return Optional.of(LocalDate.of(
                    Integer.parseInt(year) + (year.length() <= 2 ? 2000 : 0),
                    Integer.parseInt(month),
                    Integer.parseInt(day)));
        } catch (DateTimeException e) {
            return Optional.empty();
        }
    }
}
