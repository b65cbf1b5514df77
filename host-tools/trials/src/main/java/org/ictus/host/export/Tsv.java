package org.ictus.host.export;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Collectors;
import org.ictus.device.file.WholeFile;
import org.ictus.host.recording.Printable;
import org.ictus.host.text.Cells;

/** Writes rows of tab-separated cells. Text stays text in a spreadsheet, and cannot break its row. */
final class Tsv {
    private final OutputStream out;

    private Tsv(OutputStream out) {
        this.out = out;
    }

    /** Produces a table's rows. */
    @FunctionalInterface
    interface Rows {
        void writeTo(Tsv table) throws IOException;
    }

    /** {@code header} is the column names, separated by spaces. */
    static void write(Path file, String header, Rows rows) {
        WholeFile.write(file, out -> {
            Tsv table = new Tsv(out);
            try {
                table.row((Object[]) header.split(" ", -1));
                rows.writeTo(table);
            } catch (UncheckedIOException e) {
                throw Objects.requireNonNull(e.getCause());
            }
        });
    }

    void row(Object... cells) {
        String line = Arrays.stream(cells).map(Tsv::cell).collect(Collectors.joining("\t", "", "\n"));
        try {
            out.write(line.getBytes(StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String cell(Object value) {
        if (value instanceof JsonNode node) {
            return node.isNumber() ? cell(node.numberValue()) : cell(node.asText("n/a"));
        }
        if (value instanceof Double number) {
            return BigDecimal.valueOf(number)
                    .setScale(6, RoundingMode.HALF_EVEN)
                    .stripTrailingZeros()
                    .toPlainString();
        }
        return value instanceof Number
                ? value.toString()
                : Cells.inert(Printable.text(value.toString()).replace('"', '\''));
    }
}
