package org.ictus.device.file;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** How constants, numbers and foreign text are spelt in files and messages. */
public final class Words {
    private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]");

    private Words() {}

    /** Without control characters and outer blanks, and so safe on a terminal. */
    public static String printable(String raw) {
        return CONTROL.matcher(raw).replaceAll("").strip();
    }

    /** The constant that {@link #of} spells as {@code word}. */
    public static <E extends Enum<E>> Optional<E> parse(Class<E> type, String word) {
        return Stream.of(type.getEnumConstants())
                .filter(known -> of(known).equals(word))
                .findFirst();
    }

    /** {@code CLOSED_LOOP} is "closed-loop". */
    public static String of(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** "1 alarm" or "2 alarms". */
    public static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    /** A finite {@code value} to so many significant digits, with no exponent and no zeros at the end of a fraction. */
    public static String significant(double value, int digits) {
        return BigDecimal.valueOf(value)
                .round(new MathContext(digits))
                .stripTrailingZeros()
                .toPlainString();
    }
}
