package org.ictus.host.label;

import java.util.regex.Pattern;
import org.ictus.host.recording.Recording;
import org.ictus.host.text.Printable;

/** Reads the times of one file. It takes a decimal comma, but never guesses whether a mark separates thousands. */
final class SecondsReader {
    private static final int MAX_CHARS = 40;
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d+[.,]?\\d*|[.,]\\d+)([eE][+-]?\\d+)?");
    private static final Pattern THOUSANDS_OR_DECIMALS = Pattern.compile("\\+?[1-9]\\d{0,2},\\d{3}");

    private boolean sawPoint;
    private boolean sawComma;

    double read(LabelTable.Row row, String text, String name, LabelColumn.Heading heading) {
        String cell = heading.unit().isEmpty() ? text.replaceFirst("(?i)(?<=\\d) ?(s|secs?|seconds)$", "") : text;
        if (cell.isEmpty()) {
            throw row.refusal(name + " is missing; give it in seconds, as in 1023.45.");
        }
        String subject = name + " " + Printable.quoted(cell);
        if (cell.length() > MAX_CHARS || !NUMBER.matcher(cell).matches()) {
            throw row.refusal(subject + " is not a plain number; give it in seconds, as in 1023.45.");
        }
        if (Double.isNaN(heading.secondsPerUnit())) {
            throw row.refusal(subject + " is headed " + Printable.quoted(heading.unit())
                    + "; head a column of plain numbers (s), (ms), (min) or (h).");
        }
        if (!sawComma && THOUSANDS_OR_DECIMALS.matcher(cell).matches()) {
            throw row.refusal(subject + " may have decimals or thousands; write it as in 1023.45.");
        }
        sawPoint |= cell.contains(".");
        sawComma |= cell.contains(",");
        if (sawPoint && sawComma) {
            throw row.refusal(subject + " has another decimal mark than the times before; write all as in 1023.45.");
        }
        double seconds = Double.parseDouble(cell.replace(',', '.')) * heading.secondsPerUnit();
        if (seconds < 0 || seconds > Recording.MAX_SECONDS) {
            throw row.refusal(subject + " is negative or over ten years; count seconds from the recording's start.");
        }
        // Turns the -0.0 that "-0.00" gives into 0.
        return Math.abs(seconds);
    }
}
