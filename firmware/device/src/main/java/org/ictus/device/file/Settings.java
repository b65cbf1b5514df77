package org.ictus.device.file;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.dataformat.toml.TomlMapper;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ictus.core.Refusal;

/**
 * One table of a TOML file that a person wrote. Every getter checks type and range, an unknown key is an error rather
 * than a silently ignored limit, and each refusal names the file, the line and the key.
 */
public final class Settings {
    private static final int MAX_BYTES = 1 << 20;
    private static final int MAX_SHOWN_CHARS = 40;

    private final String origin;
    private final TomlLines lines;

    /** Where the table is, as {@link TomlLines} spells that. */
    private final String path;

    private final String table;
    private final JsonNode node;
    private List<String> allowed = List.of();

    private Settings(String origin, TomlLines lines, String path, String table, JsonNode node) {
        this.origin = origin;
        this.lines = lines;
        this.path = path;
        this.table = table;
        this.node = node;
    }

    /** Reads {@code file}, which should be {@code kind} ("a profile"), and returns its top level. */
    public static Settings read(Path file, String kind) {
        return parse(file.toString(), TextFile.read(file, kind, MAX_BYTES));
    }

    public static Settings parse(String origin, String text) {
        try {
            return new Settings(origin, new TomlLines(text), "", "", new TomlMapper().readTree(text));
        } catch (JsonProcessingException e) {
            JsonLocation location = e.getLocation();
            String place = location == null ? origin : origin + ", near line " + location.getLineNr();
            // Pasted from a web page or a word processor, and nobody can see it.
            int line = location == null ? 0 : Math.max(0, location.getLineNr());
            Refusal.unless(
                    line == 0
                            || !text.lines()
                                    .skip(line - 1L)
                                    .findFirst()
                                    .orElse("")
                                    .matches("[^#]*\\xA0.*"),
                    place + ": has a no-break space, which TOML does not allow; type that line again.");
            throw new Refusal(place + ": this is not valid TOML (" + e.getOriginalMessage()
                    + "); write each key once, as key = value, with text in straight quotes and a point in decimals.");
        }
    }

    /** The same, for a file whose keys are all lower case and may be typed in any. */
    public static Settings parseAnyCase(String origin, String text) {
        return parse(origin, TomlLines.withLowerCaseKeys(text));
    }

    /** Refuses a file whose {@code format} key is not a version that this Ictus reads. */
    public void requireFormat(int version) {
        if (has("format") && integer("format", 1, Integer.MAX_VALUE) > version) {
            throw refusal("format", "is newer than the " + version + " that this Ictus reads; upgrade Ictus.");
        }
    }

    /** Refuses any key of this table but {@code keys}. */
    public Settings allow(String... keys) {
        allowed = List.of(keys);
        for (Map.Entry<String, JsonNode> entry : node.properties()) {
            if (!List.of(keys).contains(entry.getKey())) {
                String kind = entry.getValue().isObject() ? "table" : "key";
                String mend = Spelling.nearest(entry.getKey(), List.of(keys))
                        .map(meant -> "did you mean " + meant + "?")
                        .orElse("the keys here are " + String.join(", ", keys) + ".");
                throw refusal(entry.getKey(), "is not a known " + kind + "; " + mend);
            }
        }
        return this;
    }

    /** The table {@code name}, which is empty if the file has none. */
    public Settings table(String name) {
        if (has(name) && !node.get(name).isObject()) {
            throw refusal(name, "must be a table; write [" + name + "] on a line of its own.");
        }
        return child(name, "", has(name) ? node.get(name) : MissingNode.getInstance());
    }

    /** Each table that is headed {@code [[name]]}. One headed {@code [name]} stands for a list of one. */
    public List<Settings> tables(String name) {
        List<JsonNode> items = has(name) ? items(name).toList() : List.of();
        if (!items.stream().allMatch(JsonNode::isObject)) {
            throw refusal(name, "must be a table; write [[" + name + "]] on a line of its own.");
        }
        return IntStream.range(0, items.size())
                .mapToObj(i -> child(name, node.get(name).isArray() ? TomlLines.INDEX + i : "", items.get(i)))
                .toList();
    }

    public boolean has(String key) {
        return node.has(key);
    }

    public int integer(String key, int min, int max) {
        return (int) scaled(key, 0, min, max);
    }

    /** A decimal number times 10^{@code places}, exactly; {@code min} and {@code max} are in that same unit. */
    public long scaled(String key, int places, long min, long max) {
        return scaled(key, value(key), places, min, max);
    }

    /** The same, or {@code fallback} where the key is left out. */
    public long scaled(String key, int places, long min, long max, long fallback) {
        return has(key) ? scaled(key, places, min, max) : fallback;
    }

    /** A number with any decimals. */
    public double number(String key, double min, double max) {
        return number(key, value(key), min, max);
    }

    /** The same, or {@code fallback} where the key is left out. */
    public double number(String key, double min, double max, double fallback) {
        return has(key) ? number(key, min, max) : fallback;
    }

    public List<Double> numbers(String key, double min, double max) {
        return items(key).map(item -> number(key, item, min, max)).toList();
    }

    /** A list of lists of {@code width} numbers each, as one list. */
    public List<Double> rows(String key, int width, double min, double max) {
        return items(key)
                .flatMap(row -> {
                    if (!row.isArray() || row.size() != width) {
                        throw wrong(key, row, "rows of " + width + " numbers in brackets");
                    }
                    return row.valueStream().map(item -> number(key, item, min, max));
                })
                .toList();
    }

    /** False where the key is left out. */
    public boolean flag(String key) {
        if (has(key) && !value(key).isBoolean()) {
            throw wrong(key, value(key), "true or false, without quotes");
        }
        return has(key) && value(key).booleanValue();
    }

    public List<Integer> integers(String key, int min, int max) {
        return items(key)
                .map(item -> (int) scaled(key, item, 0, min, max))
                .distinct()
                .toList();
    }

    /** Text that matches {@code pattern}, which {@code expected} puts in words. */
    public String text(String key, String pattern, String expected) {
        return text(key, value(key), pattern, expected);
    }

    public List<String> texts(String key, String pattern, String expected) {
        return items(key).map(item -> text(key, item, pattern, expected)).toList();
    }

    /** The constant that the value spells as {@link Words} do, in any letter case. */
    public <E extends Enum<E>> E choice(String key, Class<E> choices) {
        return choice(key, value(key), choices);
    }

    public <E extends Enum<E>> List<E> choices(String key, Class<E> choices) {
        return items(key).map(item -> choice(key, item, choices)).toList();
    }

    /** For the caller to throw: {@code complaint} continues a sentence that starts with the key. */
    public Refusal refusal(String key, String complaint) {
        return new Refusal(sentence(key, complaint));
    }

    /** The words of such a refusal, for a warning. */
    public String sentence(String key, String complaint) {
        int line = lineOf(key);
        String shown = key.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", " ");
        String name = table.isEmpty()
                ? shown
                : shown + " in " + (path.matches(".*#\\d+") ? "[[" + table + "]]" : "[" + table + "]");
        return origin + (line > 0 ? ", line " + line : "") + ": " + name + " " + complaint;
    }

    /** Returns what {@code maker} makes of a key's value, and gives any refusal of it the key's place. */
    public <T> T made(String key, Supplier<T> maker) {
        try {
            return maker.get();
        } catch (Refusal cause) {
            throw refusal(key, "cannot be used: " + cause.getMessage());
        }
    }

    private Settings child(String name, String index, JsonNode content) {
        String heading = table.isEmpty() ? name : table + "." + name;
        return new Settings(origin, lines, path + "." + name + index, heading, content);
    }

    private double number(String key, JsonNode value, double min, double max) {
        if (!value.isNumber() || !(value.doubleValue() >= min && value.doubleValue() <= max)) {
            String range = "a number from " + plain(min) + " to " + plain(max);
            throw wrong(key, value, range + (value.isTextual() ? ", without quotes or a unit" : ""));
        }
        return value.doubleValue();
    }

    private static String plain(double number) {
        return new BigDecimal(number, MathContext.DECIMAL32)
                .stripTrailingZeros()
                .toPlainString();
    }

    private JsonNode value(String key) {
        if (!has(key)) {
            // Some keys are read before it is known which others the table may have.
            List<String> typed = node.propertyStream()
                    .map(Map.Entry::getKey)
                    .filter(other -> !allowed.contains(other))
                    .toList();
            throw Spelling.nearest(key, typed)
                    .map(slip -> refusal(slip, "is not a known key; did you mean " + key + "?"))
                    .orElseGet(() -> refusal(key, "is missing; add it."));
        }
        return node.get(key);
    }

    /** A single value stands for a list of one. */
    private Stream<JsonNode> items(String key) {
        return value(key).isArray() ? value(key).valueStream() : Stream.of(value(key));
    }

    private String text(String key, JsonNode value, String pattern, String expected) {
        if (!value.isTextual() || !value.asText().matches(pattern)) {
            throw wrong(key, value, expected);
        }
        return value.asText();
    }

    private <E extends Enum<E>> E choice(String key, JsonNode value, Class<E> choices) {
        List<String> words = EnumSet.allOf(choices).stream().map(Words::of).toList();
        int index =
                words.indexOf(value.asText().strip().toLowerCase(Locale.ROOT).replaceAll("[ _]", "-"));
        if (index < 0) {
            throw wrong(key, value, "one of " + String.join(", ", words));
        }
        return choices.getEnumConstants()[index];
    }

    private long scaled(String key, JsonNode value, int places, long min, long max) {
        BigDecimal lowest = BigDecimal.valueOf(min, places).stripTrailingZeros();
        BigDecimal highest = BigDecimal.valueOf(max, places).stripTrailingZeros();
        if (value.isNumber() && Double.isFinite(value.doubleValue())) {
            BigDecimal number = value.decimalValue();
            if (number.compareTo(lowest) >= 0
                    && number.compareTo(highest) <= 0
                    && number.stripTrailingZeros().scale() <= places) {
                return number.movePointRight(places).longValueExact();
            }
        }
        String kind = places == 0 ? "a whole number" : "a number with at most " + places + " decimals";
        String range = " from " + lowest.toPlainString() + " to " + highest.toPlainString();
        throw wrong(key, value, kind + range + (value.isTextual() ? ", without quotes" : ""));
    }

    private Refusal wrong(String key, JsonNode value, String expected) {
        String shown = value.toString();
        shown = shown.length() > MAX_SHOWN_CHARS ? shown.substring(0, MAX_SHOWN_CHARS) + "..." : shown;
        return refusal(key, "is " + shown + " but must be " + expected + ".");
    }

    /** A key that is missing from one of several tables of a name is looked for at that table's head. */
    private int lineOf(String key) {
        int line = lines.lineOf(path, key);
        return line == 0 && path.contains(TomlLines.INDEX) ? lines.headOf(path) : line;
    }
}
