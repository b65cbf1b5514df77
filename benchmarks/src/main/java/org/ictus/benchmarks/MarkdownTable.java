package org.ictus.benchmarks;

import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ictus.device.file.Words;

/** A Markdown table, and the sentences under it. */
final class MarkdownTable {
    private final StringJoiner rows = new StringJoiner("\n");
    private final StringJoiner notes = new StringJoiner("\n", "\n\n", "").setEmptyValue("");

    MarkdownTable(String... headings) {
        row((Object[]) headings);
        rows.add("|-".repeat(headings.length) + "|");
    }

    /** Fractions are given to three figures. */
    void row(Object... cells) {
        rows.add(Stream.of(cells)
                .map(cell -> cell instanceof Double value ? Words.significant(value, 3) : cell.toString())
                .collect(Collectors.joining(" | ", "| ", " |")));
    }

    void note(String sentence) {
        notes.add(sentence);
    }

    @Override
    public String toString() {
        return rows + notes.toString();
    }
}
