package org.ictus.device.file;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** How constants and foreign text are spelt in files and messages. */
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
}
