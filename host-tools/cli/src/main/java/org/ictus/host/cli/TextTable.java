package org.ictus.host.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Columns lined up for people. */
final class TextTable {
    private final boolean[] rightAligned;
    private final List<List<String>> rows = new ArrayList<>();

    /** A heading that starts with {@code >} is that of a column of numbers, which is aligned to the right. */
    TextTable(String... headings) {
        rightAligned = new boolean[headings.length];
        List<String> names = new ArrayList<>();
        for (int i = 0; i < headings.length; i++) {
            rightAligned[i] = headings[i].startsWith(">");
            names.add(headings[i].substring(rightAligned[i] ? 1 : 0));
        }
        rows.add(names);
    }

    void add(Object... cells) {
        rows.add(Arrays.stream(cells).map(String::valueOf).toList());
    }

    void print(PrintWriter out) {
        int[] widths = new int[rightAligned.length];
        for (List<String> row : rows) {
            Arrays.setAll(widths, i -> Math.max(widths[i], row.get(i).length()));
        }
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder();
            for (int i = 0; i < widths.length; i++) {
                String padding = " ".repeat(widths[i] - row.get(i).length());
                line.append(rightAligned[i] ? padding + row.get(i) : row.get(i) + padding)
                        .append("  ");
            }
            out.println(line.toString().stripTrailing());
        }
    }
}
