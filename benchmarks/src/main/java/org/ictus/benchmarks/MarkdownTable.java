package org.ictus.benchmarks;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;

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
                .map(cell -> cell instanceof Double value ? figures(value) : cell.toString())
                .collect(Collectors.joining(" | ", "| ", " |")));
    }

    void note(String sentence) {
        notes.add(sentence);
    }

    @Override
    public String toString() {
        return rows + notes.toString();
    }

    private static String figures(double value) {
        return BigDecimal.valueOf(value)
                .round(new MathContext(3))
                .stripTrailingZeros()
                .toPlainString();
    }
}
