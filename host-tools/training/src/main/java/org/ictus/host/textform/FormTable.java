package org.ictus.host.textform;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.DecimalNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.ictus.device.file.ImageFile;

/** A table of the text form on its way out. The TOML, the JSON and the lines that are compared all come from it. */
final class FormTable {
    private static final int COMMENT_COLUMN = 34;
    private static final int MAX_LIST_CHARS = 80;
    private static final int SHOWN_HASH_CHARS = 8;

    /** One that is {@code derived} follows from the other keys, so TOML has it only as a comment. */
    private record Key(String name, Object value, String comment, boolean derived) {}

    private final String name;
    private final boolean repeated;
    private final String comment;
    private final List<Key> keys = new ArrayList<>();
    private final List<FormTable> tables = new ArrayList<>();

    /** The top level. */
    FormTable(String comment) {
        this("", false, comment);
    }

    private FormTable(String name, boolean repeated, String comment) {
        this.name = name;
        this.repeated = repeated;
        this.comment = comment;
    }

    /** The value is text, a number, a flag, an {@link Amount} or a list of such. */
    FormTable put(String key, Object value, String remark) {
        keys.add(new Key(key, value, remark, false));
        return this;
    }

    FormTable put(String key, Object value) {
        return put(key, value, "");
    }

    void putDerived(String key, Object value) {
        keys.add(new Key(key, value, "", true));
    }

    FormTable table(String heading, String remark) {
        return add(new FormTable(heading, false, remark));
    }

    /** One more of several tables of this name. */
    FormTable item(String heading, String remark) {
        return add(new FormTable(heading, true, remark));
    }

    List<FormTable> tables(String heading) {
        return tables.stream().filter(table -> table.name.equals(heading)).toList();
    }

    String toToml() {
        StringBuilder text = new StringBuilder();
        write("", text);
        return text.toString();
    }

    ObjectNode toJson() {
        ObjectNode json = JsonNodeFactory.instance.objectNode();
        keys.forEach(key -> json.set(key.name, json(key.value)));
        for (FormTable table : tables) {
            if (table.repeated) {
                json.withArrayProperty(table.name).add(table.toJson());
            } else {
                json.set(table.name, table.toJson());
            }
        }
        return json;
    }

    /** Its own keys on one line. A long list is given by its length and a hash, so that no change to it is hidden. */
    String toLine() {
        return keys.stream().map(key -> key.name + " " + brief(key.value)).collect(Collectors.joining(", "));
    }

    private FormTable add(FormTable table) {
        tables.add(table);
        return table;
    }

    private void write(String parent, StringBuilder text) {
        String path = parent.isEmpty() ? name : parent + "." + name;
        text.append(path.isEmpty() ? "" : "\n");
        comment.lines().forEach(line -> text.append("# ").append(line).append('\n'));
        text.append(path.isEmpty() ? "" : repeated ? "[[" + path + "]]\n" : "[" + path + "]\n");
        for (Key key : keys) {
            String line = key.derived
                    ? "# " + key.name.replace('_', ' ') + ": " + ((Amount) key.value).ascii()
                    : key.name + " = " + toml(key.value);
            String gap = " ".repeat(Math.max(2, COMMENT_COLUMN - line.length()));
            text.append(line)
                    .append(key.comment.isEmpty() ? "" : gap + "# " + key.comment)
                    .append('\n');
        }
        tables.forEach(table -> table.write(path, text));
    }

    private static String toml(Object value) {
        if (value instanceof List<?> list) {
            List<String> items = list.stream().map(FormTable::toml).toList();
            String line = "[" + String.join(", ", items) + "]";
            boolean fits = line.length() <= MAX_LIST_CHARS || list.get(0) instanceof Number;
            return fits ? line : "[\n    " + String.join(",\n    ", items) + ",\n]";
        }
        if (value instanceof String text) {
            boolean literal =
                    text.endsWith("\n") && !text.contains("'''") && text.chars().noneMatch(FormTable::needsEscape);
            // JSON's escapes are TOML's too, but for the one control character that JSON lets through.
            return literal
                    ? "'''\n" + text + "'''"
                    : new TextNode(text).toString().replace("\177", "\\u007f");
        }
        return value instanceof Amount amount ? toml(amount.ascii()) : plain(value);
    }

    private static boolean needsEscape(int character) {
        return Character.isISOControl(character) && character != '\n' && character != '\t';
    }

    private static JsonNode json(Object value) {
        JsonNodeFactory nodes = JsonNodeFactory.instance;
        if (value instanceof List<?> list) {
            return nodes.arrayNode().addAll(list.stream().map(FormTable::json).toList());
        }
        if (value instanceof Amount amount) {
            return nodes.objectNode().put("value", amount.value()).put("unit", amount.unit());
        }
        if (value instanceof Number) {
            return new DecimalNode(new BigDecimal(plain(value)));
        }
        return value instanceof Boolean flag ? nodes.booleanNode(flag) : nodes.textNode(value.toString());
    }

    private static String brief(Object value) {
        if (!(value instanceof List<?> list)) {
            return plain(value);
        }
        String all = list.stream().map(FormTable::brief).collect(Collectors.joining(", ", "[", "]"));
        if (all.length() <= MAX_LIST_CHARS) {
            return all;
        }
        String hash = ImageFile.sha256(toml(value).getBytes(StandardCharsets.UTF_8));
        return "[" + list.size() + " of them, hash " + hash.substring(0, SHOWN_HASH_CHARS) + "]";
    }

    private static String plain(Object value) {
        return value instanceof BigDecimal number ? number.toPlainString() : value.toString();
    }
}
