package org.ictus.host.report;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * Lanes stacked in the order given over one time axis, with shaded spans and markers across them all.
 *
 * <p>Whatever lies outside the plot's time is left out, so a close-up can be handed a whole recording. A series is
 * reduced when it is added, and its array is not kept.
 */
public final class TimePlot {
    private static final int SIGN_PIXELS = 14;
    private static final int AXIS_PIXELS = 22;
    private static final Series NOTHING = new Series(0, 1, new double[0]);

    private final TimeAxis axis;
    private final List<Lane> lanes = new ArrayList<>();
    private final EegLane.Scale eegScale = new EegLane.Scale();
    private final List<Shade> shades = new ArrayList<>();
    private final List<Mark> marks = new ArrayList<>();
    private final Set<Span> spansShown = EnumSet.noneOf(Span.class);
    private final Set<Marker> markersShown = EnumSet.noneOf(Marker.class);
    private boolean thresholdShown;

    private record Shade(Span kind, double fromPercent, double toPercent) {}

    private record Mark(Marker kind, double percent) {}

    public TimePlot(double fromSeconds, double toSeconds) {
        axis = new TimeAxis(fromSeconds, toSeconds);
    }

    /** A time as h:mm:ss, the way a long axis writes it, for use in captions and tables. */
    public static String clock(double seconds) {
        return TimeAxis.clock(seconds);
    }

    /** A channel in microvolts. All such lanes of a plot share one scale. */
    public TimePlot eeg(String label, Series microvolts) {
        MinMaxTrace trace = new MinMaxTrace(microvolts, axis);
        eegScale.makeRoomFor(trace);
        lanes.add(new EegLane(label, trace, eegScale));
        return this;
    }

    /** A lane with its own y axis. */
    public TimePlot values(String label, Series values) {
        return values(label, values, NOTHING);
    }

    /** The same, with a fixed threshold drawn dashed. */
    public TimePlot values(String label, Series values, double threshold) {
        // The second point sits a hair inside the edge, or rounding could drop it.
        double rateHz = 1.000001 / (axis.toSeconds() - axis.fromSeconds());
        return values(label, values, new Series(axis.fromSeconds(), rateHz, new double[] {threshold, threshold}));
    }

    /** The same, with a moving threshold drawn dashed. */
    public TimePlot values(String label, Series values, Series threshold) {
        MinMaxTrace dashed = new MinMaxTrace(threshold, axis);
        thresholdShown |= dashed.range().getCount() > 0;
        lanes.add(new ValueLane(label, new MinMaxTrace(values, axis), dashed));
        return this;
    }

    public TimePlot span(Span kind, double fromSeconds, double toSeconds) {
        double from = Math.max(0, axis.share(fromSeconds));
        double to = Math.min(1, axis.share(toSeconds));
        if (from <= to) {
            shades.add(new Shade(kind, 100 * from, 100 * to));
            spansShown.add(kind);
        }
        return this;
    }

    public TimePlot marker(Marker kind, double seconds) {
        if (axis.shows(seconds)) {
            marks.add(new Mark(kind, 100 * axis.share(seconds)));
            markersShown.add(kind);
        }
        return this;
    }

    /** Across, everything is placed in percent and down in pixels, so text keeps its size at any width. */
    Markup draw(String description) {
        int bottom = SIGN_PIXELS + lanes.stream().mapToInt(Lane::heightPixels).sum();
        Markup svg = new Markup();
        svg.add("<div class='plot'><svg role='img' aria-label='%s' height='%d'>\n", description, bottom + AXIS_PIXELS);
        axis.draw(svg, SIGN_PIXELS, bottom);
        for (Shade shade : shades) {
            // A rectangle of no width is not drawn at all; any other shows by its outline.
            double widthPercent = Math.max(0.001, shade.toPercent - shade.fromPercent);
            svg.add(
                    "<rect class='%s' x='%.3f%%' width='%.3f%%' y='%d' height='%d'/>\n",
                    shade.kind.style, shade.fromPercent, widthPercent, SIGN_PIXELS, bottom - SIGN_PIXELS);
        }
        for (Mark mark : marks) {
            svg.add(
                    "<svg class='%s' x='%.3f%%'><path d='%s'/><line y1='%d' y2='%d'/></svg>\n",
                    mark.kind.style, mark.percent, mark.kind.sign, SIGN_PIXELS, bottom);
        }
        drawLanes(svg);
        return svg.trusted("</svg></div>\n").add(legend());
    }

    private void drawLanes(Markup svg) {
        int top = SIGN_PIXELS;
        boolean scaleDrawn = false;
        for (Lane lane : lanes) {
            lane.draw(svg, top);
            svg.add("<text class='label' x='4' y='%d'>%s</text>\n", top + 13, lane.label());
            if (lane instanceof EegLane && !scaleDrawn) {
                eegScale.draw(svg, top);
                scaleDrawn = true;
            }
            top += lane.heightPixels();
        }
    }

    private Markup legend() {
        String entry =
                "<span><svg width='18' height='12' viewBox='-9 0 18 12'><path class='%s' d='%s'/></svg>%s</span>";
        Markup legend = new Markup().trusted("<div class='legend'>");
        spansShown.forEach(kind -> legend.add(entry, kind.style, "M-9 0h18v12h-18z", kind.legend));
        markersShown.forEach(kind -> legend.add(entry, kind.style, kind.sign, kind.legend));
        if (thresholdShown) {
            legend.add(entry, "threshold", "M-8 6h16", "Threshold");
        }
        return legend.trusted("</div>\n");
    }
}
