package org.ictus.host.recording.text;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.ictus.core.Refusal;
import org.ictus.host.recording.stored.Track;
import org.ictus.host.text.Printable;

/**
 * How a table of samples is laid out, as its first lines show.
 *
 * @param preamble the lines above the samples
 * @param names one for each column, or none if there is no header
 * @param sample the first rows of samples
 */
record TableLayout(
        char separator, long firstLine, List<String> preamble, List<String> names, List<List<String>> sample) {
    private static final int LINES = 300;
    private static final int MAX_CHARS = 1 << 20;
    private static final Pattern UNIT =
            Pattern.compile("(?i)[(\\[]?([nuµμm]?[vs]|sec|seconds|g)?[)\\]]?|[(\\[].*[)\\]]");
    private static final Pattern SPACED = Pattern.compile(".*\\d +[-+]?\\d.*");

    static TableLayout read(Path file) {
        List<LineReader.Line> head = head(file);
        List<LineReader.Line> body =
                head.stream().filter(line -> !line.comment()).toList();
        // The later lines, since the first may be a title, and a last one may be cut or be a footer.
        List<LineReader.Line> late = body.subList(body.size() / 2, body.size());
        char separator = separator(late);
        List<String> model = late.stream()
                .map(line -> CellParser.split(line.text(), separator))
                .max(Comparator.comparingLong(TableLayout::figures))
                .filter(cells -> figures(cells) > 0)
                .orElseThrow(() -> new Refusal(file + ": has no rows of numbers in its first " + LINES
                        + " lines; save one row for each sample and one column for each channel."));
        Refusal.unless(
                model.size() <= Track.MAX_PER_FILE,
                file + ": has more than " + Track.MAX_PER_FILE + " columns; save one row for each sample.");
        LineReader.Line first = body.stream()
                .filter(line -> resembles(CellParser.split(line.text(), separator), model))
                .findFirst()
                .orElseThrow();
        body.stream()
                .filter(line -> line.number() < first.number())
                .forEach(line -> requireNoSamples(line, separator, model));
        List<String> preamble = head.stream()
                .filter(line -> line.number() < first.number())
                .map(LineReader.Line::text)
                .toList();
        List<List<String>> sample = body.stream()
                .filter(line -> line.number() >= first.number())
                .map(line -> CellParser.split(line.text(), separator))
                .filter(cells -> cells.size() >= width(model) && figures(cells) > 0)
                .toList();
        List<String> names = names(preamble, separator, width(model));
        if (separator == ',' && width(model) == 2 && names.isEmpty() && allLikeDecimals(body, first)) {
            return oneColumn(first, preamble, sample);
        }
        return new TableLayout(separator, first.number(), preamble, names, sample);
    }

    /** The number of columns, without empty ones at the end. */
    int columns() {
        return Math.max(
                names.size(), sample.stream().mapToInt(TableLayout::width).max().orElse(0));
    }

    List<String> sampleOf(int column) {
        return sample.stream()
                .filter(row -> column < row.size())
                .map(row -> row.get(column))
                .toList();
    }

    TableLayout withoutFirstRow() {
        return new TableLayout(separator, firstLine + 1, preamble, names, sample.subList(1, sample.size()));
    }

    static int width(List<String> cells) {
        int width = cells.size();
        while (width > 0 && cells.get(width - 1).isEmpty()) {
            width--;
        }
        return width;
    }

    private static List<LineReader.Line> head(Path file) {
        List<LineReader.Line> head = new ArrayList<>();
        try (LineReader lines = new LineReader(file)) {
            int chars = 0;
            for (LineReader.Line line = lines.next();
                    line != null && head.size() < LINES && chars < MAX_CHARS;
                    line = lines.next()) {
                head.add(line);
                chars += line.text().length();
            }
        }
        return head;
    }

    /** The comma comes late, since it may be the decimal mark of a table that something else separates. */
    private static char separator(List<LineReader.Line> lines) {
        for (char separator : new char[] {'\t', ';', '|', ','}) {
            List<List<String>> rows = lines.stream()
                    .map(line -> CellParser.split(line.text(), separator))
                    .toList();
            long split = rows.stream()
                    .filter(cells -> cells.size() > 1
                            && (separator != ',' || cells.stream().noneMatch(TableLayout::spaced)))
                    .count();
            if (2 * split > rows.size()) {
                return separator;
            }
        }
        return ' ';
    }

    private static boolean spaced(String cell) {
        return cell.length() < 100
                && !cell.contains(":")
                && SPACED.matcher(cell).matches();
    }

    private static long figures(List<String> cells) {
        return cells.stream().filter(TableLayout::isFigure).count();
    }

    private static boolean isFigure(String cell) {
        return CellParser.isNumber(cell) || !Double.isNaN(CellParser.clockSeconds(cell));
    }

    /** Channels may be called 1, 2 and 3, so the first column of figures decides whether a row is a header. */
    private static boolean resembles(List<String> cells, List<String> model) {
        int key = IntStream.range(0, model.size())
                .filter(i -> isFigure(model.get(i)))
                .findFirst()
                .orElseThrow();
        if (cells.size() <= key || 2 * width(cells) <= width(model)) {
            return false;
        }
        return isFigure(cells.get(key)) || (!cells.get(key).isEmpty() && CellParser.isMissing(cells.get(key)));
    }

    /** A first row of samples with a damaged cell must not pass for a header. */
    private static void requireNoSamples(LineReader.Line line, char separator, List<String> model) {
        List<String> cells = CellParser.split(line.text(), separator);
        long fractions = cells.stream()
                .filter(cell -> CellParser.isNumber(cell) && !cell.matches("\\d+"))
                .count();
        if (cells.size() == model.size() && fractions > 0 && figures(cells) >= figures(model) - 1 && model.size() > 2) {
            throw line.refusal("is neither a header nor a whole row of numbers; mend or delete the row.");
        }
    }

    private static List<String> names(List<String> preamble, char separator, int width) {
        List<List<String>> rows = preamble.stream()
                .map(line -> line.replaceFirst("^[#%] *", ""))
                .filter(line -> !line.contains("=") || separator != ' ')
                .map(line -> separator != ' ' ? CellParser.split(line, separator) : spacedNames(line, width))
                .filter(cells -> width(cells) > 0)
                .toList();
        List<String> last = rows.isEmpty() ? List.of() : rows.get(rows.size() - 1);
        if (rows.size() > 1
                && rows.get(rows.size() - 2).size() == last.size()
                && last.stream().allMatch(cell -> UNIT.matcher(cell).matches())) {
            List<String> above = rows.get(rows.size() - 2);
            return IntStream.range(0, width(above))
                    .mapToObj(i -> above.get(i)
                            + (last.get(i).isEmpty() ? "" : " (" + last.get(i).replaceAll("[()\\[\\]]", "") + ")"))
                    .toList();
        }
        return last.size() >= width && 2 * width(last) > width
                ? last.subList(0, Math.max(width, width(last)))
                : List.of();
    }

    /** Where blanks separate, a unit in brackets belongs to the name before it, and a lone column has the line. */
    private static List<String> spacedNames(String line, int width) {
        List<String> names =
                width == 1 ? CellParser.split(line, '\t') : CellParser.split(line.replaceAll(" +(?=[(\\[])", ""), ' ');
        return names.size() == width && !line.contains(":") ? names : List.of();
    }

    private static boolean allLikeDecimals(List<LineReader.Line> body, LineReader.Line first) {
        return body.stream()
                .filter(line -> line.number() >= first.number())
                .allMatch(line -> line.text().matches(" *-?\\d+(,\\d+)? *"));
    }

    /** "1,5" is one number or two, and only a header can say which. */
    private static TableLayout oneColumn(LineReader.Line first, List<String> preamble, List<List<String>> sample) {
        List<String> names = names(preamble, ' ', 1);
        if (names.isEmpty()) {
            throw first.refusal(Printable.quoted(first.text())
                    + " may be two channels or one with a decimal comma; add a first row that names the channels.");
        }
        List<List<String>> joined =
                sample.stream().map(cells -> List.of(String.join(",", cells))).toList();
        return new TableLayout(' ', first.number(), preamble, names, joined);
    }
}
