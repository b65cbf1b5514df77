package org.ictus.host.textform;

import java.math.BigDecimal;
import java.math.MathContext;
import java.text.Normalizer;
import java.util.Locale;
import java.util.function.ToLongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ictus.core.Refusal;

/** A number with its unit, such as {@code 100 uV} or {@code 175 %}. */
public record Amount(BigDecimal number, String unit) {
    public static final String PERCENT = "%";
    static final String OCTAVES = "octaves";

    private static final int MAX_DIGITS = 17;
    private static final Pattern RAISED_OR_FRACTION = Pattern.compile("[\\P{L}eE]*\\p{No}");
    private static final Pattern TYPED = Pattern.compile(
            "([-+]?(?:\\d{1,40}(?:\\.\\d{0,40})?|\\.\\d{1,40})(?:[eE][-+]?\\d{1,2})?)\\s*([^\\d.,\\s]\\P{Cc}{0,30})");

    /** Takes any letter case, either letter mu or a u, and powers raised or not. */
    public static Amount parse(String typed) {
        // Normalizing would turn 10² into 102.
        Refusal.unless(
                !RAISED_OR_FRACTION.matcher(typed).lookingAt(),
                "write the number in plain digits, such as 100 or 1.5.");
        String plain = Normalizer.normalize(typed, Normalizer.Form.NFKC).strip();
        Refusal.unless(!plain.contains(","), "write a point in decimals, and no comma between thousands.");
        Matcher parts = TYPED.matcher(plain.replace('−', '-'));
        Refusal.unless(parts.matches(), "write a number and its unit, such as \"100 uV\" or \"175 %\".");
        return new Amount(new BigDecimal(parts.group(1)), parts.group(2));
    }

    /** {@code exact} with the fewest digits, but at least {@code leastDigits}, that still give {@code wanted}. */
    static BigDecimal shortest(double exact, int leastDigits, ToLongFunction<Double> reader, long wanted) {
        BigDecimal rounded = BigDecimal.ZERO;
        for (int digits = leastDigits; digits <= MAX_DIGITS; digits++) {
            rounded = new BigDecimal(exact, new MathContext(digits)).stripTrailingZeros();
            if (reader.applyAsLong(rounded.doubleValue()) == wanted) {
                break;
            }
        }
        return rounded;
    }

    /** A fixed-point number as the shortest decimal that stands for it. */
    static BigDecimal ofFixed(int fixed, int fractionBits) {
        return shortest(Math.scalb((double) fixed, -fractionBits), 1, x -> toFixed(x, fractionBits), fixed);
    }

    static int toFixed(double number, int fractionBits) {
        return (int) Math.round(Math.scalb(number, fractionBits));
    }

    /** Whether the unit is {@code other}, however either is spelt. */
    public boolean in(String other) {
        return comparable(unit).equals(comparable(other));
    }

    /** Whether it is said of a trend or baseline. */
    public boolean relative() {
        return in(PERCENT) || in(OCTAVES);
    }

    public double value() {
        return number.doubleValue();
    }

    /** As any keyboard can type it. */
    String ascii() {
        return toString().replace('µ', 'u').replace("²", "^2").replace("⁶", "^6");
    }

    @Override
    public String toString() {
        return number.toPlainString() + " " + unit;
    }

    private static String comparable(String unit) {
        return Normalizer.normalize(unit, Normalizer.Form.NFKC)
                .toLowerCase(Locale.ROOT)
                .replace('μ', 'u')
                .replaceAll("[\\s^.]", "")
                .replaceFirst("^(octave|bit)s", "$1");
    }
}
