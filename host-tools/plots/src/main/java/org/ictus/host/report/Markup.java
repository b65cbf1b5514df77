package org.ictus.host.report;

import java.util.Locale;

/** HTML and SVG in the making. Text goes in only through a template's arguments, where it is escaped. */
final class Markup {
    private final StringBuilder out = new StringBuilder();

    /** Adds a trusted template, filled as by {@link String#format}. Every argument but a number is escaped. */
    Markup add(String template, Object... arguments) {
        Object[] safe = new Object[arguments.length];
        for (int i = 0; i < safe.length; i++) {
            safe[i] = arguments[i] instanceof Number ? arguments[i] : escape(String.valueOf(arguments[i]));
        }
        out.append(String.format(Locale.ROOT, template, safe));
        return this;
    }

    Markup add(Markup other) {
        out.append(other.out);
        return this;
    }

    /** Adds markup of our own as it is. */
    Markup trusted(String markup) {
        out.append(markup);
        return this;
    }

    @Override
    public String toString() {
        return out.toString();
    }

    private static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replace("'", "&#39;");
    }
}
