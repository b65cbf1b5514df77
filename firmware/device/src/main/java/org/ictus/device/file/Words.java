package org.ictus.device.file;

import java.util.Locale;
import java.util.regex.Pattern;

/** How constants and foreign text are spelt in files and messages. */
public final class Words {
    private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]");

    private Words() {}

    /** Without control characters and outer blanks, and so safe on a terminal. */
    public static String printable(String raw) {
        return CONTROL.matcher(raw).replaceAll("").strip();
    }

    /** {@code CLOSED_LOOP} is "closed-loop". */
    public static String of(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
