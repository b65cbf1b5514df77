package org.ictus.host.text;

import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Optional;
import java.util.regex.Pattern;

/** Makes users' text safe for a table that a spreadsheet will open, and reads such cells. */
public final class Cells {
    /** A spreadsheet would run a cell that starts so as a formula, unless an apostrophe comes first. */
    private static final Pattern FORMULA = Pattern.compile("'*[=+\\-@].*");

    private Cells() {}

    public static String inert(String text) {
        return FORMULA.matcher(text).matches() ? "'" + text : text;
    }

    /** Undoes {@link #inert}. */
    public static String original(String cell) {
        return cell.startsWith("'") && FORMULA.matcher(cell).matches() ? cell.substring(1) : cell;
    }

    /** One line of text as a cell of a CSV file. */
    public static String csv(String text) {
        String cell = inert(text);
        return cell.matches("[^,;\"]*") ? cell : '"' + cell.replace("\"", "\"\"") + '"';
    }

    /** Empty if {@code text} is not in that {@code layout}, or names no real time. */
    public static Optional<LocalDateTime> dateTime(String text, DateTimeFormatter layout) {
        try {
            return Optional.of(LocalDateTime.parse(text, layout));
        } catch (DateTimeParseException e) {
            return Optional.empty();
        }
    }
}
