package org.ictus.host.text;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import org.ictus.device.file.Words;

/** Makes what was read from a file fit to stand in a sentence on a terminal. */
public class Printable {

    private static final int MAX_QUOTED_CHARS = 40;
    private static final int MAX_LISTED = 40;

    /** Only for the subclass that keeps the released name. */
    protected Printable() {}

    /** Without control characters and outer blanks. */
    public static String text(String raw) {
        return Words.printable(raw);
    }

    /** In quotes, and cut short if long. */
    public static String quoted(String raw) {
        String text = text(raw);
        return "'" + (text.length() > MAX_QUOTED_CHARS ? text.substring(0, MAX_QUOTED_CHARS) + "..." : text) + "'";
    }

    /** A finite {@code value} with at most three decimals and no exponent. */
    public static String number(double value) {
        return BigDecimal.valueOf(value)
                .setScale(3, RoundingMode.HALF_EVEN)
                .stripTrailingZeros()
                .toPlainString();
    }

    /** With commas between, and cut short if long. */
    public static String list(List<String> items) {
        if (items.size() <= MAX_LISTED) {
            return String.join(", ", items);
        }
        return String.join(", ", items.subList(0, MAX_LISTED)) + " and " + (items.size() - MAX_LISTED) + " more";
    }
}
