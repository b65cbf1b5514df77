package org.ictus.host.label;

import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.dataformat.csv.CsvFactory;
import com.fasterxml.jackson.dataformat.csv.CsvParser;
import com.fasterxml.jackson.dataformat.csv.CsvSchema;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ictus.core.Refusal;
import org.ictus.device.file.Words;
import org.ictus.host.text.Printable;

/**
 * A table of labels as a program, a person or a spreadsheet saved it. The header is the first line with a column of
 * onsets and another known one, and shows what separates the cells. Lines above it, blank rows and # comments are
 * passed over.
 */
final class LabelTable {

    private static final int MAX_HEADER_LINE = 100;
    private static final int MAX_HEADER_CHARS = 100_000;
    private static final int MAX_COLUMNS = 1000;
    private static final List<Character> SEPARATORS = List.of('\t', ';', ',', '|');
    private final Path file;
    private final String text;
    private final int headerLine;
    private final char separator;
    private final List<LabelColumn.Heading> keys;
    private final Map<LabelColumn, List<Integer>> places = new EnumMap<>(LabelColumn.class);

    private LabelTable(Path file, String text, int headerLine, char separator, List<LabelColumn.Heading> keys) {
        this.file = file;
        this.text = text;
        this.headerLine = headerLine;
        this.separator = separator;
        this.keys = keys;
        for (LabelColumn column : LabelColumn.values()) {
            places.put(column, column.placesIn(keys));
        }
    }

    /** One line's cells, trimmed. */
    record Row(Path file, int line, List<String> cells) {
        /** Empty where the column is absent (-1), the row is short, or the cell says n/a. */
        String cell(int column) {
            String cell = column >= 0 && column < cells.size() ? cells.get(column) : "";
            return cell.equalsIgnoreCase("n/a") ? "" : cell;
        }

        String place() {
            return file + ", line " + line;
        }

        Refusal refusal(String sentence) {
            return new Refusal(sentence).at(place());
        }
    }

    static LabelTable read(Path file, String text) {
        int from = 0;
        for (int line = 1; line <= MAX_HEADER_LINE && from < text.length(); line++) {
            int lineFeed = text.indexOf('\n', from);
            int to = lineFeed < 0 ? text.length() : lineFeed;
            String candidate = text.substring(from, Math.min(to, from + MAX_HEADER_CHARS));
            for (char separator : SEPARATORS) {
                List<LabelColumn.Heading> keys = Arrays.stream(candidate.split(Pattern.quote("" + separator), -1))
                        .limit(MAX_COLUMNS)
                        .map(LabelColumn.Heading::of)
                        .toList();
                if (isHeader(keys)) {
                    return new LabelTable(file, text.substring(to), line, separator, keys);
                }
            }
            from = to + 1;
        }
        throw new Refusal(
                file + ": has no header row; start it with the names onset, duration and eventType, or start and end,"
                        + " with tabs or commas between them.");
    }

    private static boolean isHeader(List<LabelColumn.Heading> keys) {
        return !LabelColumn.ONSET.placesIn(keys).isEmpty()
                && Stream.of(LabelColumn.END, LabelColumn.DURATION, LabelColumn.TYPE, LabelColumn.RECORDING_DURATION)
                        .anyMatch(column -> !column.placesIn(keys).isEmpty());
    }

    boolean has(LabelColumn column) {
        return place(column) >= 0;
    }

    /** The place of the column, or -1. */
    int place(LabelColumn column) {
        List<Integer> found = places.getOrDefault(column, List.of());
        if (found.size() > 1) {
            throw headerRefusal("two columns could be the " + Words.of(column) + "; rename or delete one.");
        }
        return found.isEmpty() ? -1 : found.get(0);
    }

    LabelColumn.Heading heading(LabelColumn column) {
        return keys.get(place(column));
    }

    Refusal headerRefusal(String sentence) {
        return new Row(file, headerLine, List.of()).refusal(sentence);
    }

    void forEachRow(Consumer<Row> action) {
        // The text starts with the header's own line feed, which parses as a blank row.
        int line = headerLine;
        try (CsvParser parser = new CsvFactory().createParser(text)) {
            parser.setSchema(CsvSchema.emptySchema().withColumnSeparator(separator));
            while (parser.nextToken() == JsonToken.START_ARRAY) {
                Row row = new Row(file, line, new ArrayList<>());
                while (parser.nextToken() == JsonToken.VALUE_STRING) {
                    line += addCell(row, parser.getText());
                }
                if (!isBlankOrComment(row)) {
                    checkWidth(row);
                    action.accept(row);
                }
                line++;
            }
        } catch (IOException e) {
            throw strayQuote(new Row(file, line, List.of()));
        }
    }

    /** A comment has one cell: a row that starts with a spreadsheet's #N/A must not vanish. */
    private static boolean isBlankOrComment(Row row) {
        return row.cells.stream().skip(row.cell(0).startsWith("#") ? 1 : 0).allMatch(String::isEmpty);
    }

    /** Returns how many line breaks the cell holds. */
    private int addCell(Row row, String raw) {
        int lineBreaks = (int) raw.chars().filter(c -> c == '\n').count();
        // Two stray quotes would swallow the rows between them.
        if (lineBreaks > 0 && raw.chars().filter(c -> c == separator).count() >= keys.size() - 1) {
            throw strayQuote(row);
        }
        if (row.cells.size() > MAX_HEADER_CHARS) {
            throw tooWide(row);
        }
        row.cells.add(Printable.text(raw.replace('\u00A0', ' ')));
        return lineBreaks;
    }

    private void checkWidth(Row row) {
        if (row.cells.stream().skip(keys.size()).anyMatch(cell -> !cell.isEmpty())) {
            throw tooWide(row);
        }
    }

    private Refusal tooWide(Row row) {
        return row.refusal("has more cells than the header's " + keys.size()
                + "; delete the extra ones, or put quotes round a cell that holds the separator.");
    }

    private static Refusal strayQuote(Row row) {
        return row.refusal("a quote is not closed at the end of its cell; close it or delete it.");
    }
}
