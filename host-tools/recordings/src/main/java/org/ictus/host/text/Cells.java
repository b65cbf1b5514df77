package org.ictus.host.text;

import java.util.regex.Pattern;

/** Makes users' text safe for a table that a spreadsheet will open. */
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
}
