package org.ictus.host.label;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.ictus.host.text.Cells;
import org.ictus.host.text.Printable;

/** The one cell of an events file that holds text from a recording. */
final class ChannelsCell {

    private ChannelsCell() {}

    /** Characters that would split the name or the row become underscores. */
    static String format(List<String> channels) {
        String cell = channels.stream()
                .map(name -> Printable.text(name).replaceAll("[,;\"]", "_"))
                .filter(name -> !name.isEmpty())
                .map(Cells::inert)
                .collect(Collectors.joining(","));
        // The table's writer guards the start of the cell.
        return cell.isEmpty() ? "n/a" : Cells.original(cell);
    }

    static List<String> parse(String cell) {
        if (cell.equalsIgnoreCase("all")) {
            return List.of();
        }
        return Arrays.stream(cell.split(",", -1))
                .map(String::strip)
                .filter(name -> !name.isEmpty())
                .map(Cells::original)
                .toList();
    }
}
