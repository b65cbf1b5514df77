package org.ictus.host.report;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import org.ictus.device.file.TextFile;

/** One HTML report, built from the top down. It has no script and fetches nothing. All text is taken as plain text. */
public final class Page {
    /** A cell that starts with a number, or is a blank or a dash in place of one. */
    private static final Pattern NUMBER = Pattern.compile("[<>≤≥±]? ?[-+−]? ?\\d.*|[-–—]?");

    private final String title;
    private final Markup body = new Markup();

    /** A headline number, such as "8 of 8" over "seizures caught". */
    public record Figure(String value, String caption) {}

    public Page(String title, String lead) {
        this.title = title;
        body.add("<h1>%s</h1>\n<p class='lead'>%s</p>\n", title, lead);
    }

    public Page heading(String text) {
        body.add("<h2>%s</h2>\n", text);
        return this;
    }

    public Page paragraph(String text) {
        body.add("<p>%s</p>\n", text);
        return this;
    }

    /** A row of cards, which wraps on a narrow screen. */
    public Page figures(Figure... figures) {
        body.trusted("<div class='cards'>");
        for (Figure figure : figures) {
            body.add("<div class='card'><b>%s</b>%s</div>", figure.value(), figure.caption());
        }
        body.trusted("</div>\n");
        return this;
    }

    /** A table whose columns of numbers are set to the right. */
    public Page table(List<String> header, List<List<String>> rows) {
        return table(header, rows, row -> false);
    }

    /** The same, with the rows whose index is {@code failed} standing out. */
    public Page table(List<String> header, List<List<String>> rows, IntPredicate failed) {
        if (rows.stream().anyMatch(row -> row.size() != header.size())) {
            throw new IllegalArgumentException("Every row needs one cell for each of " + header + ".");
        }
        String[] styles = new String[header.size()];
        for (int i = 0; i < styles.length; i++) {
            int column = i;
            boolean numbers = rows.stream()
                    .allMatch(row -> NUMBER.matcher(row.get(column)).matches());
            styles[column] = numbers ? "number" : "words";
        }
        body.trusted("<div class='table'><table>\n");
        addRow("th", header, styles, false);
        for (int i = 0; i < rows.size(); i++) {
            addRow("td", rows.get(i), styles, failed.test(i));
        }
        body.trusted("</table></div>\n");
        return this;
    }

    /** Draws {@code plot} as it is now. */
    public Page plot(String caption, TimePlot plot) {
        return figure(caption, plot.draw(caption));
    }

    /** Draws {@code plot} as it is now. */
    public Page plot(String caption, XyPlot plot) {
        return figure(caption, plot.draw(caption));
    }

    /** Draws {@code plot} as it is now. */
    public Page plot(String caption, RowPlot plot) {
        return figure(caption, plot.draw(caption));
    }

    /** Two plots side by side, or one above the other on a narrow screen. */
    public Page beside(String leftCaption, XyPlot left, String rightCaption, XyPlot right) {
        body.trusted("<div class='beside'>");
        plot(leftCaption, left).plot(rightCaption, right);
        body.trusted("</div>\n");
        return this;
    }

    /** What the page is there to say, in a box of its own. */
    public Page answer(String headline, String text) {
        body.add("<div class='answer'><b>%s</b><p>%s</p></div>\n", headline, text);
        return this;
    }

    /** Adds nothing if there are no items. */
    public Page list(List<String> items) {
        if (!items.isEmpty()) {
            body.trusted("<ul>");
            items.forEach(item -> body.add("<li>%s</li>", item));
            body.trusted("</ul>\n");
        }
        return this;
    }

    /** The outcome of a test, in a box whose colour says whether it passed. The text must say so too. */
    public Page verdict(boolean passed, String text) {
        body.add("<p class='verdict %s'>%s</p>\n", passed ? "pass" : "fail", text);
        return this;
    }

    public String html() {
        return new Markup()
                .trusted("<!DOCTYPE html>\n<html lang='en'>\n<head>\n<meta charset='utf-8'/>\n")
                .trusted("<meta name='viewport' content='width=device-width, initial-scale=1'/>\n")
                .add("<title>%s</title>\n", title)
                .trusted("<style>\n" + TextFile.resource(Page.class, "page.css") + "</style>\n</head>\n<body><main>\n")
                .add(body)
                .trusted("</main></body>\n</html>\n")
                .toString();
    }

    private Page figure(String caption, Markup drawing) {
        body.add("<figure><figcaption>%s</figcaption>\n", caption).add(drawing).trusted("</figure>\n");
        return this;
    }

    private void addRow(String tag, List<String> cells, String[] styles, boolean failed) {
        body.trusted(failed ? "<tr class='fail'>" : "<tr>");
        for (int column = 0; column < styles.length; column++) {
            body.add("<%s class='%s'>%s</%1$s>", tag, styles[column], cells.get(column));
        }
        body.trusted("</tr>\n");
    }
}
