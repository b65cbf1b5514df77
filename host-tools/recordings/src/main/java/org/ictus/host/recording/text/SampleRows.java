package org.ictus.host.recording.text;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.ictus.core.Refusal;
import org.ictus.host.recording.stored.Decimals;
import org.ictus.host.recording.stored.RowValues;
import org.ictus.host.text.Printable;
import org.jspecify.annotations.Nullable;

/** Reads the rows of a table of samples, and refuses the first that is damaged. */
final class SampleRows implements RowValues.Rows {
    private static final Pattern THOUSANDS_OR_DECIMALS = Pattern.compile("[-+]?[1-9]\\d{0,2},\\d{3}");

    private final Path file;
    private final TableLayout layout;
    private final int[] columns;
    private final int width;
    private final int neededCells;
    private final LineReader lines;
    private LineReader.Line line;
    private List<String> cells = List.of();
    private boolean cutShort;
    private boolean sawPoint;
    private boolean sawComma;
    private boolean commaIsDecimal;
    private @Nullable Refusal doubt;

    SampleRows(Path file, TableLayout layout, int[] columns) {
        this.file = file;
        this.layout = layout;
        this.columns = columns.clone();
        this.width = layout.columns();
        this.neededCells = Arrays.stream(columns).max().orElse(0) + 1;
        this.line = new LineReader.Line(file, 0, "", true);
        this.lines = new LineReader(file);
    }

    /** Moves to the next row and fills {@code row} with its chosen columns; false at the end. */
    boolean advance(double[] row) {
        for (LineReader.Line next = lines.next(); next != null; next = lines.next()) {
            line = next;
            cells = line.number() < layout.firstLine() || line.comment()
                    ? List.of()
                    : CellParser.split(line.text(), layout.separator());
            if (TableLayout.width(cells) == 0) {
                continue;
            }
            if (cells.size() < neededCells && !line.ended()) {
                cutShort = true;
                return false;
            }
            if (cells.size() < neededCells || TableLayout.width(cells) > width) {
                throw line.refusal(
                        "has " + cells.size() + " cells where other rows have " + width + "; mend or delete the row.");
            }
            for (int i = 0; i < columns.length; i++) {
                row[i] = number(cells.get(columns[i]));
            }
            return true;
        }
        return false;
    }

    /** To be called after the last row. */
    void judge(Consumer<String> warnings) {
        if (doubt != null && !commaIsDecimal) {
            throw doubt;
        }
        if (cutShort) {
            warnings.accept(file + ": its last line is cut short and is not used.");
        }
    }

    LineReader.Line line() {
        return line;
    }

    String cell(int column) {
        return column < cells.size() ? cells.get(column) : "";
    }

    @Override
    public void next(double[] row) {
        if (!advance(row)) {
            throw new Refusal(file + ": became shorter while it was read; try again once nothing writes to it.");
        }
    }

    @Override
    public void close() {
        lines.close();
    }

    private double number(String cell) {
        double value = Decimals.parse(cell);
        if (Double.isNaN(value) && !CellParser.isMissing(cell)) {
            throw line.refusal(
                    Printable.quoted(cell) + " is not a plain number; write it as in -1023.45, or delete the row.");
        }
        sawPoint |= cell.indexOf('.') >= 0;
        if (!commaIsDecimal && cell.indexOf(',') >= 0) {
            sawComma = true;
            commaIsDecimal = !THOUSANDS_OR_DECIMALS.matcher(cell).matches();
            if (doubt == null) {
                doubt = line.refusal(
                        Printable.quoted(cell) + " may have decimals or thousands; write numbers as in -1023.45.");
            }
        }
        if (sawPoint && sawComma) {
            throw line.refusal(Printable.quoted(cell)
                    + " has another decimal mark than the numbers before; write all as in -1023.45.");
        }
        return value;
    }
}
