package org.ictus.host.report;

import java.util.ArrayList;
import java.util.List;

/** Named rows over one axis, for intervals or for spans of time. Marks go into the row that was named last. */
public final class RowPlot {
    private static final int ROW_PIXELS = 22;
    private static final int AXIS_PIXELS = 38;
    private static final int MAX_NAME_CHARS = 14;

    /** A span of less than this share of the axis could not be seen. */
    private static final double LEAST_SHARE = 1e-4;

    private final Axis x;
    private final Markup marks = new Markup();
    private final Legend legend = new Legend();
    private final List<Double> rules = new ArrayList<>();
    private int rows;

    public RowPlot(Axis x) {
        this.x = x;
    }

    /** A dashed line down through all rows. */
    public RowPlot rule(double atX) {
        rules.add(atX);
        return this;
    }

    /** A long name keeps its end, which is where names tend to differ. */
    public RowPlot row(String name) {
        rows++;
        int extra = name.codePointCount(0, name.length()) - MAX_NAME_CHARS;
        String shown = extra > 0 ? "…" + name.substring(name.offsetByCodePoints(0, extra + 1)) : name;
        marks.add(
                "<text class='label' x='-8' y='%d' text-anchor='end'><title>%s</title>%s</text>\n",
                middle() + 4, name, shown);
        return this;
    }

    /** A dot, with a line from {@code low} to {@code high} if both are finite. */
    public RowPlot interval(double value, double low, double high, Ink ink) {
        if (Double.isFinite(low) && Double.isFinite(high)) {
            marks.add(
                    "<line class='stroke %s' x1='%.3f%%' x2='%.3f%%' y1='%d' y2='%4$d'/>",
                    ink.style(), percent(low), percent(high), middle());
        }
        marks.add("<circle class='point %s' r='4.5' cx='%.3f%%' cy='%d'/>\n", ink.style(), percent(value), middle());
        return this;
    }

    public RowPlot span(double from, double to, Ink ink, String meaning) {
        double width = percent(to) - percent(from);
        if (width >= 100 * LEAST_SHARE) {
            legend.add(ink, meaning);
            marks.add(
                    "<rect class='block %s' x='%.3f%%' width='%.3f%%' y='%d' height='12'/>\n",
                    ink.style(), percent(from), width, middle() - 6);
        }
        return this;
    }

    public RowPlot tick(double atX) {
        marks.add(
                "<line class='scale' x1='%.3f%%' x2='%1$.3f%%' y1='%d' y2='%d'/>\n",
                percent(atX), middle() - 9, middle() + 9);
        return this;
    }

    Markup draw(String description) {
        int bottom = rows * ROW_PIXELS + 4;
        Markup svg = new Markup();
        svg.add(
                "<div class='plot rows'><svg role='img' aria-label='%s' height='%d'>\n",
                description, bottom + AXIS_PIXELS);
        for (Axis.Tick tick : x.ticks()) {
            svg.add("<line class='grid' x1='%.3f%%' x2='%1$.3f%%' y2='%d'/>", percent(tick.value()), bottom);
            svg.add(
                    "<text class='time' x='%.3f%%' y='%d'>%s</text>\n",
                    percent(tick.value()), bottom + 16, tick.text());
        }
        rules.forEach(
                atX -> svg.add("<line class='threshold' x1='%.3f%%' x2='%1$.3f%%' y2='%d'/>", percent(atX), bottom));
        svg.add("<text class='label' x='100%%' y='%d' text-anchor='end'>%s</text>\n", bottom + 33, x.label());
        return svg.add(marks)
                .trusted("</svg></div>\n")
                .add(legend.draw("<rect class='block %s' width='22' height='12'/>"));
    }

    private int middle() {
        return rows * ROW_PIXELS - ROW_PIXELS / 2;
    }

    private double percent(double value) {
        return 100 * Math.max(0, Math.min(1, x.share(value)));
    }
}
