package org.ictus.host.recording.brainvision;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.ictus.core.Refusal;
import org.ictus.device.file.TextFile;
import org.ictus.host.text.Printable;

/** A BrainVision header or marker file: keys and values in sections, whose names are taken in any letter case. */
final class IniFile {
    private static final int MAX_BYTES = 1 << 25;
    private static final Pattern FIRST_LINE = Pattern.compile("(?i)\\s*(Brain ?Vision|Brain Products|NeurOne)");

    private final Path path;
    private final Map<String, Map<String, Entry>> sections = new HashMap<>();

    /** One value, and its place for messages. */
    record Entry(Path file, int line, String key, String value) {
        /** One of the comma-separated fields, in which a comma is written \1; empty where it is left out. */
        String field(int index) {
            String[] fields = value.split(",", index + 2);
            return index < fields.length ? fields[index].replace("\\1", ",").strip() : "";
        }

        Refusal wrong(String expected) {
            return new Refusal(file + ", line " + line + ": " + Printable.text(key) + " is " + Printable.quoted(value)
                    + " but must be " + expected + ".");
        }
    }

    IniFile(Path path, String kind) {
        this.path = path;
        String text = TextFile.read(path, kind, MAX_BYTES);
        Refusal.unless(
                FIRST_LINE.matcher(text).lookingAt()
                        || text.toLowerCase(Locale.ROOT).contains("[common infos]"),
                path + ": does not start as " + kind + " does; check that it is one.");
        Map<String, Entry> section = new LinkedHashMap<>();
        int number = 0;
        for (Iterator<String> lines = text.lines().iterator(); lines.hasNext(); ) {
            String line = lines.next().replace('\u00A0', ' ').strip();
            number++;
            int equals = line.indexOf('=');
            if (line.equalsIgnoreCase("[Comment]")) {
                // Free text from here on.
                break;
            } else if (line.startsWith("[")) {
                section = sections.computeIfAbsent(line.toLowerCase(Locale.ROOT), unused -> new LinkedHashMap<>());
            } else if (equals > 0 && !line.startsWith(";")) {
                String key = line.substring(0, equals).strip();
                section.put(
                        key.toLowerCase(Locale.ROOT),
                        new Entry(path, number, key, line.substring(equals + 1).strip()));
            }
        }
    }

    Path path() {
        return path;
    }

    Collection<Entry> entries(String section) {
        return section(section).values();
    }

    Optional<Entry> find(String section, String key) {
        return Optional.ofNullable(section(section).get(key.toLowerCase(Locale.ROOT)))
                .filter(entry -> !entry.value.isEmpty());
    }

    Entry get(String section, String key) {
        return find(section, key)
                .orElseThrow(() -> new Refusal(
                        path + ": has no " + key + " in [" + section + "]; add it, or export the recording again."));
    }

    /** One of {@code choices}, the first where the key is left out. */
    String choice(String section, String key, String... choices) {
        return find(section, key)
                .map(entry -> Arrays.stream(choices)
                        .filter(entry.value::equalsIgnoreCase)
                        .findFirst()
                        .orElseThrow(() -> entry.wrong(String.join(" or ", choices))))
                .orElse(choices[0]);
    }

    /** A whole number from 0 to {@code max}, which is 0 where the key is left out. */
    long count(String section, String key, long max) {
        return find(section, key)
                .map(entry -> {
                    if (!entry.value.matches("\\d{1,18}") || Long.parseLong(entry.value) > max) {
                        throw entry.wrong("a whole number up to " + max);
                    }
                    return Long.parseLong(entry.value);
                })
                .orElse(0L);
    }

    private Map<String, Entry> section(String name) {
        return sections.getOrDefault("[" + name.toLowerCase(Locale.ROOT) + "]", Map.of());
    }
}
