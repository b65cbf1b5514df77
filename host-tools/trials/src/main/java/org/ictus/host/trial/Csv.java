package org.ictus.host.trial;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ictus.device.file.WholeFile;
import org.ictus.device.file.Words;
import org.ictus.host.recording.Printable;
import org.ictus.host.text.Cells;

/** One tidy table. A number that is not known is an empty cell, and text stays text in a spreadsheet. */
final class Csv {
    private Csv() {}

    /** {@code header} is the column names with commas between. */
    static void write(Path file, String header, Stream<List<Object>> rows) {
        WholeFile.write(file, out -> {
            out.write((header + "\n").getBytes(StandardCharsets.UTF_8));
            for (Iterator<List<Object>> next = rows.iterator(); next.hasNext(); ) {
                String line = next.next().stream().map(Csv::cell).collect(Collectors.joining(",", "", "\n"));
                out.write(line.getBytes(StandardCharsets.UTF_8));
            }
        });
    }

    private static String cell(Object value) {
        if (value instanceof Double number) {
            // Eleven digits keep both the milliseconds of a year of device time and a very small p.
            return Double.isFinite(number)
                    ? BigDecimal.valueOf(number)
                            .round(new MathContext(11))
                            .stripTrailingZeros()
                            .toPlainString()
                    : "";
        }
        if (value instanceof Enum<?> constant) {
            return Words.of(constant);
        }
        return value instanceof Number ? value.toString() : Cells.csv(Printable.text(value.toString()));
    }
}
