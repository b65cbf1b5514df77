package org.ictus.host.report;

import java.util.DoubleSummaryStatistics;
import java.util.function.DoubleUnaryOperator;

/** A value over time with its own y axis, and the threshold that it is held against, which may be empty. */
record ValueLane(String label, MinMaxTrace trace, MinMaxTrace threshold) implements Lane {
    private static final int HEIGHT_PIXELS = 150;
    private static final int LABEL_PIXELS = 22;
    private static final int FOOT_PIXELS = 4;
    private static final int MOST_STEPS = 5;

    @Override
    public int heightPixels() {
        return HEIGHT_PIXELS;
    }

    @Override
    public void draw(Markup svg, int topPixels) {
        DoubleSummaryStatistics range = trace.range();
        range.combine(threshold.range());
        if (range.getCount() == 0) {
            return;
        }
        // A flat line has no range of its own to fill the lane with.
        double size = Math.max(Math.abs(range.getMin()), Math.abs(range.getMax()));
        double padding = range.getMax() - range.getMin() > 1e-9 * size ? 0 : Math.max(1, size / 10);
        double low = range.getMin() - padding;
        double high = range.getMax() + padding;
        double pixelsPerUnit = (HEIGHT_PIXELS - LABEL_PIXELS - FOOT_PIXELS) / (high - low);
        DoubleUnaryOperator toPixels = value -> topPixels + LABEL_PIXELS + (high - value) * pixelsPerUnit;
        for (double tick : Ticks.multiples(Ticks.roundStep((high - low) / MOST_STEPS), low, high)) {
            double y = toPixels.applyAsDouble(tick);
            svg.add("<line class='grid' x2='100%%' y1='%.1f' y2='%1$.1f'/>", y);
            svg.add("<text x='-6' y='%.1f' text-anchor='end'>%s</text>\n", y + 4, Ticks.compact(tick));
        }
        trace.draw(svg, "value", toPixels);
        threshold.draw(svg, "threshold", toPixels);
    }
}
