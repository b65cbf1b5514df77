package org.ictus.host.recording.stored;

import com.fasterxml.jackson.core.io.NumberInput;

/** Reads numbers as instruments and spreadsheets print them. */
public final class Decimals {
    private static final int MAX_CHARS = 64;

    private Decimals() {}

    /** With a point or a comma for decimals; NaN for anything that is no plain number. */
    public static double parse(String text) {
        if (text.isEmpty() || text.length() > MAX_CHARS) {
            return Double.NaN;
        }
        // Word processors set a true minus sign.
        String plain = text.replace(',', '.').replace('\u2212', '-');
        for (int i = 0; i < plain.length(); i++) {
            char c = plain.charAt(i);
            if ((c < '0' || c > '9') && c != '.' && c != '-' && c != '+' && c != 'e' && c != 'E') {
                return Double.NaN;
            }
        }
        try {
            return NumberInput.parseDouble(plain, true);
        } catch (NumberFormatException e) {
            return Double.NaN;
        }
    }
}
