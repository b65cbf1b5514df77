package org.ictus.host.report;

import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;

/**
 * Lines and dots over two axes. What lies beyond the x axis is left out, and what lies beyond y is held at its edge.
 */
public final class XyPlot {
    // Above the frame there is room for the y axis's label, and for the name of a point at the very top.
    private static final int TOP_PIXELS = 36;
    private static final int HEIGHT_PIXELS = 220;
    private static final int BOTTOM_PIXELS = TOP_PIXELS + HEIGHT_PIXELS;
    private static final int AXIS_PIXELS = 38;

    private final Axis x;
    private final Axis y;
    private final Markup marks = new Markup();
    private final Legend legend = new Legend();

    public XyPlot(Axis x, Axis y) {
        this.x = x;
        this.y = y;
    }

    /**
     * Joins the {@code values}, whose places {@code xAt} gives in rising order. Every peak is kept, but not the array.
     */
    public XyPlot line(IntToDoubleFunction xAt, double[] values) {
        return trace(xAt, values, "value");
    }

    /** The same, with its {@code name} in a legend. */
    public XyPlot line(IntToDoubleFunction xAt, double[] values, Ink ink, String name) {
        legend.add(ink, name);
        return trace(xAt, values, "stroke " + ink.style());
    }

    public XyPlot segment(double fromX, double fromY, double toX, double toY, Ink ink) {
        marks.add(
                "<line class='stroke %s' x1='%.3f%%' y1='%.1f' x2='%.3f%%' y2='%.1f'/>\n",
                ink.style(), 100 * x.share(fromX), pixels(y.share(fromY)), 100 * x.share(toX), pixels(y.share(toY)));
        return this;
    }

    /** A bar up from the foot of the plot. */
    public XyPlot bar(double fromX, double toX, double toY) {
        double top = pixels(y.share(toY));
        marks.add(
                "<rect class='dot' x='%.3f%%' width='%.3f%%' y='%.1f' height='%.1f'/>\n",
                100 * x.share(fromX), 100 * (x.share(toX) - x.share(fromX)), top, BOTTOM_PIXELS - top);
        return this;
    }

    /** A dot, or a ring if it is not {@code filled}. */
    public XyPlot dot(double atX, double atY, Ink ink, boolean filled) {
        return circle(atX, atY, (filled ? "point " : "ring ") + ink.style());
    }

    public XyPlot dot(double atX, double atY) {
        return circle(atX, atY, "dot");
    }

    /** Rings a point and writes {@code text} above it. */
    public XyPlot name(double atX, double atY, String text) {
        if (shows(atX, atY)) {
            double percent = 100 * x.share(atX);
            double pixels = pixels(y.share(atY));
            marks.add("<circle class='named' r='4' cx='%.3f%%' cy='%.1f'/>", percent, pixels);
            marks.add("<text class='label time' x='%.3f%%' y='%.1f'>%s</text>\n", percent, pixels - 8, text);
        }
        return this;
    }

    /** A dashed line right across. */
    public XyPlot level(double atY, String text) {
        double pixels = pixels(y.share(atY));
        marks.add("<line class='threshold' x2='100%%' y1='%.1f' y2='%1$.1f'/>", pixels);
        marks.add("<text class='label' x='100%%' y='%.1f' text-anchor='end'>%s</text>\n", pixels - 5, text);
        return this;
    }

    Markup draw(String description) {
        Markup svg = new Markup();
        svg.add(
                "<div class='plot'><svg role='img' aria-label='%s' height='%d'>\n",
                description, BOTTOM_PIXELS + AXIS_PIXELS);
        for (Axis.Tick tick : x.ticks()) {
            double percent = 100 * x.share(tick.value());
            svg.add(
                    "<line class='%s' x1='%.3f%%' x2='%2$.3f%%' y1='%d' y2='%d'/>",
                    style(tick), percent, TOP_PIXELS, BOTTOM_PIXELS);
            if (!tick.text().isEmpty()) {
                svg.add("<text class='time' x='%.3f%%' y='%d'>%s</text>\n", percent, BOTTOM_PIXELS + 16, tick.text());
            }
        }
        for (Axis.Tick tick : y.ticks()) {
            double pixels = pixels(y.share(tick.value()));
            svg.add("<line class='%s' x2='100%%' y1='%.1f' y2='%2$.1f'/>", style(tick), pixels);
            if (!tick.text().isEmpty()) {
                svg.add("<text x='-6' y='%.1f' text-anchor='end'>%s</text>\n", pixels + 4, tick.text());
            }
        }
        svg.add("<text class='label' x='-30' y='13'>%s</text>\n", y.label());
        svg.add("<text class='label time' x='50%%' y='%d'>%s</text>\n", BOTTOM_PIXELS + 33, x.label());
        return svg.add(marks)
                .trusted("</svg></div>\n")
                .add(legend.draw("<line class='stroke %s' x2='22' y1='6' y2='6'/>"));
    }

    private XyPlot trace(IntToDoubleFunction xAt, double[] values, String style) {
        double[] shares = DoubleStream.of(values).map(y::share).toArray();
        new MinMaxTrace(shares, i -> x.share(xAt.applyAsDouble(i))).draw(marks, style, XyPlot::pixels);
        return this;
    }

    private XyPlot circle(double atX, double atY, String style) {
        if (shows(atX, atY)) {
            marks.add(
                    "<circle class='%s' r='3.5' cx='%.3f%%' cy='%.1f'/>\n",
                    style, 100 * x.share(atX), pixels(y.share(atY)));
        }
        return this;
    }

    private boolean shows(double atX, double atY) {
        return x.share(atX) >= 0 && x.share(atX) <= 1 && Double.isFinite(y.share(atY));
    }

    private static String style(Axis.Tick tick) {
        return tick.text().isEmpty() ? "grid minor" : "grid";
    }

    private static double pixels(double share) {
        return BOTTOM_PIXELS - HEIGHT_PIXELS * Math.max(0, Math.min(1, share));
    }
}
