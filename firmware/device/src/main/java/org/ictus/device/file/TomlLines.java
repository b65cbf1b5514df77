package org.ictus.device.file;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Finds keys in the text of a TOML file, since the parser keeps no positions. A table's path is empty for the top
 * level, and otherwise like {@code .rule#0.term#2}.
 */
final class TomlLines {
    static final String INDEX = "#";

    private static final Pattern HEAD = Pattern.compile("\\s*(\\[\\[?)\\s*([A-Za-z_][\\w.\\- ]*)]]?\\s*(#.*)?");
    private static final Pattern KEY = Pattern.compile("\\s*([\\w.\\-]+|\"[^\"]*\")\\s*=");

    /** A key or a table's head, by the path of what it names. */
    private record Place(String path, int line) {}

    private final List<Place> places = new ArrayList<>();

    TomlLines(String text) {
        List<String> lines = outsideLongText(text);
        Map<String, Integer> lastIndex = new HashMap<>();
        String table = "";
        for (int i = 0; i < lines.size(); i++) {
            Matcher head = HEAD.matcher(lines.get(i));
            Matcher key = KEY.matcher(lines.get(i));
            if (head.matches()) {
                table = path(head.group(2), head.group(1).length() == 2, lastIndex);
                places.add(new Place(table, i + 1));
            } else if (key.lookingAt()) {
                places.add(new Place(table + "." + key.group(1).replace("\"", ""), i + 1));
            }
        }
    }

    static String withLowerCaseKeys(String text) {
        List<String> lines = new ArrayList<>(text.lines().toList());
        List<String> outside = outsideLongText(text);
        for (int i = 0; i < lines.size(); i++) {
            String line = outside.get(i);
            Matcher key = KEY.matcher(line);
            int end = HEAD.matcher(line).matches() ? line.length() : key.lookingAt() ? key.end() : 0;
            lines.set(
                    i,
                    line.substring(0, end).toLowerCase(Locale.ROOT)
                            + lines.get(i).substring(end));
        }
        return String.join("\n", lines) + "\n";
    }

    /** Returns 0 if the key is not found. */
    int lineOf(String table, String key) {
        String path = table + "." + key;
        return places.stream()
                .filter(place -> Stream.of(".", INDEX).anyMatch(next -> (place.path + ".").startsWith(path + next)))
                .mapToInt(Place::line)
                .findFirst()
                .orElse(0);
    }

    /** Of a table that is written inline, the line of the key that holds it. */
    int headOf(String table) {
        for (String path = table; !path.isEmpty(); path = path.replaceFirst("[.#][^.#]*$", "")) {
            for (Place place : places) {
                if (place.path.equals(path)) {
                    return place.line;
                }
            }
        }
        return 0;
    }

    private static String path(String heading, boolean repeated, Map<String, Integer> lastIndex) {
        String[] names = heading.split("\\.", -1);
        String path = "";
        for (int i = 0; i < names.length; i++) {
            path += "." + names[i].strip();
            if (repeated && i == names.length - 1) {
                lastIndex.merge(path, 0, (last, unused) -> last + 1);
            }
            path += lastIndex.containsKey(path) ? INDEX + lastIndex.get(path) : "";
        }
        return path;
    }

    /** Every line, with those inside a text of several lines made empty. */
    private static List<String> outsideLongText(String text) {
        List<String> lines = new ArrayList<>();
        String open = "";
        for (String line : text.lines().toList()) {
            lines.add(open.isEmpty() ? line : "");
            Matcher key = KEY.matcher(line);
            if (!open.isEmpty()) {
                open = line.contains(open) ? "" : open;
            } else if (key.lookingAt()) {
                String value = line.substring(key.end()).strip();
                open = Stream.of("'''", "\"\"\"")
                        .filter(quotes -> value.startsWith(quotes) && value.indexOf(quotes, quotes.length()) < 0)
                        .findFirst()
                        .orElse("");
            }
        }
        return lines;
    }
}
