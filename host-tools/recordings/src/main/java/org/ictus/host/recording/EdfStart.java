package org.ictus.host.recording;

import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;

/** The start date and time in an EDF header, whose two-digit years stand for 1985 to 2084. */
final class EdfStart {
    private static final int FIRST_YEAR = 1985;

    /** What anonymisers, and writers that know no date, put in the header. */
    private static final LocalDateTime UNKNOWN = LocalDateTime.of(FIRST_YEAR, 1, 1, 0, 0);

    private static final DateTimeFormatter LENIENT_DIGITS = new DateTimeFormatterBuilder()
            .appendPattern("d.M.")
            .appendValueReduced(ChronoField.YEAR, 2, 2, FIRST_YEAR)
            .appendPattern(".H.m.s")
            .toFormatter(Locale.ROOT)
            .withResolverStyle(ResolverStyle.STRICT);

    private EdfStart() {}

    static Optional<LocalDateTime> read(byte[] header, Consumer<String> warnings) {
        if ((EdfField.RECORDING.text(header) + " ").startsWith("Startdate X ")) {
            return Optional.empty();
        }
        String text = EdfField.START_DATE.text(header) + "." + EdfField.START_TIME.text(header);
        try {
            return Optional.of(LocalDateTime.parse(text.replaceAll("\\D+", "."), LENIENT_DIGITS))
                    .filter(start -> !start.equals(UNKNOWN));
        } catch (DateTimeException e) {
            warnings.accept("the header's start date or time is not valid; going on with the start unknown.");
            return Optional.empty();
        }
    }

    /** Writes a start that EDF cannot express, such as the 1970 of a board with no clock, as unknown. */
    static void put(byte[] header, Optional<LocalDateTime> start) {
        Optional<LocalDateTime> known = start.filter(t -> t.getYear() >= FIRST_YEAR && t.getYear() < FIRST_YEAR + 100);
        String date = known.map(time -> format(time, "dd-MMM-uuuu")).orElse("X");
        EdfField.RECORDING.put(header, "Startdate " + date + " X X Ictus");
        EdfField.START_DATE.put(header, format(known.orElse(UNKNOWN), "dd.MM.uu"));
        EdfField.START_TIME.put(header, format(known.orElse(UNKNOWN), "HH.mm.ss"));
    }

    private static String format(LocalDateTime time, String pattern) {
        return DateTimeFormatter.ofPattern(pattern, Locale.US).format(time).toUpperCase(Locale.ROOT);
    }
}
