package org.ictus.host.report;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;

/**
 * The part of a series that a plot shows, cut down to the lowest and highest value of each column of pixels. No peak is
 * lost, and a day takes no more room than a minute.
 */
final class MinMaxTrace {
    private static final int COLUMNS = 1200;
    /** Paths are written in whole units, which is short: this many across the plot, and this many to a pixel down. */
    private static final int WIDTH_UNITS = 8 * COLUMNS;

    private static final int UNITS_PER_PIXEL = 4;

    private final List<Point> points = new ArrayList<>();

    private record Point(double share, double value, boolean afterGap) {}

    MinMaxTrace(Series series, TimeAxis axis) {
        this(series.values(), i -> axis.share(series.secondsAt(i)));
    }

    /** {@code shareAt} places each index, from 0 at the left edge to 1 at the right, and never decreases. */
    MinMaxTrace(double[] values, IntToDoubleFunction shareAt) {
        int column = -1;
        int lowest = -1;
        int highest = -1;
        boolean columnAfterGap = true;
        boolean gap = true;
        for (int i = 0; i < values.length; i++) {
            double share = shareAt.applyAsDouble(i);
            if (!(share >= 0 && share <= 1) || !Double.isFinite(values[i])) {
                gap = true;
                continue;
            }
            int now = (int) (share * COLUMNS);
            if (now != column) {
                addColumn(values, shareAt, lowest, highest, columnAfterGap);
                column = now;
                columnAfterGap = gap;
                lowest = i;
                highest = i;
            }
            gap = false;
            lowest = values[i] < values[lowest] ? i : lowest;
            highest = values[i] > values[highest] ? i : highest;
        }
        addColumn(values, shareAt, lowest, highest, columnAfterGap);
    }

    DoubleSummaryStatistics range() {
        return points.stream().mapToDouble(Point::value).summaryStatistics();
    }

    /** Draws the line stretched to the plot's width, so that only the line and no text is ever scaled. */
    void draw(Markup svg, String style, DoubleUnaryOperator valueToPixels) {
        StringBuilder path = new StringBuilder();
        long lastX = 0;
        long lastY = 0;
        for (Point point : points) {
            long x = Math.round(point.share * WIDTH_UNITS);
            long y = Math.round(valueToPixels.applyAsDouble(point.value) * UNITS_PER_PIXEL);
            // The step of no length makes a lone value show as a dot.
            path.append(point.afterGap ? "M" + x + " " + y + "l0 0" : " " + (x - lastX) + " " + (y - lastY));
            lastX = x;
            lastY = y;
        }
        svg.add("<svg height='1' viewBox='0 0 %d %d' preserveAspectRatio='none'>", WIDTH_UNITS, UNITS_PER_PIXEL);
        svg.add("<path class='%s' d='%s'/></svg>\n", style, path);
    }

    private void addColumn(double[] values, IntToDoubleFunction shareAt, int lowest, int highest, boolean afterGap) {
        if (lowest < 0) {
            return;
        }
        int first = Math.min(lowest, highest);
        int last = Math.max(lowest, highest);
        points.add(new Point(shareAt.applyAsDouble(first), values[first], afterGap));
        if (last != first) {
            points.add(new Point(shareAt.applyAsDouble(last), values[last], false));
        }
    }
}
