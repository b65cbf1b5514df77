package org.ictus.host.text;

import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.dataformat.csv.CsvFactory;
import com.fasterxml.jackson.dataformat.csv.CsvGenerator;
import com.fasterxml.jackson.dataformat.csv.CsvSchema;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.ictus.device.file.WholeFile;
import org.ictus.device.file.Words;
import org.jspecify.annotations.Nullable;

/**
 * Writes every table, a row at a time. Text stays text in a spreadsheet, and cannot break its row. A constant is spelt
 * by {@link Words#of}, and a {@link BigDecimal} as it is. A double has six decimals in TSV and eleven digits in CSV.
 * Null, or a double that is not finite, is unknown: {@code n/a} in TSV, as BIDS has it, and an empty cell in CSV.
 */
public final class TableWriter {
    private static final CsvFactory FACTORY = CsvFactory.builder()
            .enable(CsvGenerator.Feature.STRICT_CHECK_FOR_QUOTING)
            .disable(StreamWriteFeature.FLUSH_PASSED_TO_STREAM)
            .build();

    /** Keeps both the milliseconds of a year of device time and a very small p. */
    private static final MathContext CSV_DIGITS = new MathContext(11);

    private final CsvGenerator generator;
    private final boolean tabs;

    private TableWriter(Writer out, boolean tabs) {
        this.tabs = tabs;
        try {
            generator = FACTORY.createGenerator(out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        generator.setSchema(CsvSchema.emptySchema().withColumnSeparator(tabs ? '\t' : ','));
    }

    /** Produces a table's rows. */
    @FunctionalInterface
    public interface Rows {
        void writeTo(TableWriter table) throws IOException;
    }

    /** Each row, of which the first is the header, goes to {@code out} at once. The caller flushes and closes it. */
    public static TableWriter csv(Writer out) {
        return new TableWriter(out, false);
    }

    /** TSV if {@code file} is not called {@code *.csv}. Spaces or commas separate the names in {@code header}. */
    public static void write(Path file, String header, Rows rows) {
        WholeFile.write(file, bytes -> {
            Writer out = new OutputStreamWriter(bytes, StandardCharsets.UTF_8);
            try {
                TableWriter table = new TableWriter(out, !file.toString().endsWith(".csv"));
                table.row(List.of(header.split("[ ,]", -1)));
                rows.writeTo(table);
            } catch (UncheckedIOException e) {
                throw Objects.requireNonNull(e.getCause());
            }
            out.flush();
        });
    }

    public void row(@Nullable Object... cells) {
        row(Arrays.asList(cells));
    }

    public void row(List<? extends @Nullable Object> cells) {
        try {
            generator.writeStartArray();
            for (Object value : cells) {
                String cell = cell(value);
                // Where the comma is the decimal mark, a spreadsheet splits cells at semicolons.
                generator.configure(CsvGenerator.Feature.ALWAYS_QUOTE_STRINGS, !tabs && cell.contains(";"));
                generator.writeString(cell);
            }
            generator.writeEndArray();
            generator.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private String cell(@Nullable Object value) {
        if (value == null || (value instanceof Double number && !Double.isFinite(number))) {
            return tabs ? "n/a" : "";
        } else if (value instanceof Double number) {
            BigDecimal exact = BigDecimal.valueOf(number);
            return cell(
                    (tabs ? exact.setScale(6, RoundingMode.HALF_EVEN) : exact.round(CSV_DIGITS)).stripTrailingZeros());
        } else if (value instanceof Number) {
            return value instanceof BigDecimal number ? number.toPlainString() : value.toString();
        }
        String text = value instanceof Enum<?> constant ? Words.of(constant) : Words.printable(value.toString());
        // Many readers of TSV know no quoting.
        return Cells.inert(tabs ? text.replace('"', '\'') : text);
    }
}
