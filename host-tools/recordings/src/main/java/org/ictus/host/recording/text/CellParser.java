package org.ictus.host.recording.text;

import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ictus.host.recording.stored.Decimals;
import org.ictus.host.text.Cells;

/** What one cell of a table of samples can hold. */
final class CellParser {
    private static final Pattern CLOCK =
            Pattern.compile("(?:(\\d{4}-\\d\\d-\\d\\d)[ T])?(\\d\\d?):(\\d\\d):(\\d\\d(?:[.,]\\d{1,9})?)Z?");
    private static final Pattern MISSING = Pattern.compile("(?i)|[-+]?(nan|inf)|#?n/?a|null");

    private CellParser() {}

    static boolean isNumber(String cell) {
        return !Double.isNaN(Decimals.parse(cell));
    }

    static boolean isMissing(String cell) {
        return MISSING.matcher(cell).matches();
    }

    /** A time of day in seconds; NaN for anything else. */
    static double clockSeconds(String cell) {
        Matcher clock = CLOCK.matcher(cell);
        return clock.matches()
                ? Integer.parseInt(clock.group(2)) * 3600.0
                        + Integer.parseInt(clock.group(3)) * 60.0
                        + Decimals.parse(clock.group(4))
                : Double.NaN;
    }

    static Optional<LocalDateTime> dateTime(String cell) {
        return Cells.dateTime(cell.replace(' ', 'T').replace(',', '.'), DateTimeFormatter.ISO_LOCAL_DATE_TIME);
    }

    /** Splits a line at {@code separator}, of which a space stands for any run of blanks. Quotes protect it. */
    static List<String> split(String line, char separator) {
        String text = separator == ' ' ? line.strip() : line;
        List<String> cells = new ArrayList<>();
        boolean quoted = false;
        int from = 0;
        for (int i = 0; i <= text.length(); i++) {
            if (i == text.length() || (!quoted && text.charAt(i) == separator)) {
                if (separator != ' ' || i > from) {
                    cells.add(unquoted(text.substring(from, i).strip()));
                }
                from = i + 1;
            } else if (text.charAt(i) == '"') {
                quoted = !quoted;
            }
        }
        return cells;
    }

    private static String unquoted(String cell) {
        return cell.length() > 1 && cell.startsWith("\"") && cell.endsWith("\"")
                ? cell.substring(1, cell.length() - 1).replace("\"\"", "\"").strip()
                : cell;
    }
}
