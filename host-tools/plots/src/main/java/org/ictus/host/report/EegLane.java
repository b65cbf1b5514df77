package org.ictus.host.report;

import java.util.DoubleSummaryStatistics;

/** A channel of EEG, centred in its lane so that an offset costs no room. */
record EegLane(String label, MinMaxTrace trace, Scale scale) implements Lane {
    private static final int HEIGHT_PIXELS = 76;

    /** The scale that a plot's channels share. The channel with the widest swing just fills its lane. */
    static final class Scale {
        private double swingMicrovolts = 1;

        void makeRoomFor(MinMaxTrace trace) {
            DoubleSummaryStatistics range = trace.range();
            swingMicrovolts = Math.max(swingMicrovolts, range.getMax() - range.getMin());
        }

        /** Draws the scale bar in the margin of the lane at {@code topPixels}. */
        void draw(Markup svg, int topPixels) {
            double microvolts = Ticks.roundStep(swingMicrovolts / 3);
            double middle = topPixels + HEIGHT_PIXELS / 2.0;
            double half = pixels(microvolts) / 2;
            svg.add("<line class='scale' x1='-10' x2='-10' y1='%.1f' y2='%.1f'/>", middle - half, middle + half);
            svg.add(
                    "<text transform='translate(-17 %.1f) rotate(-90)' text-anchor='middle'>%s µV</text>\n",
                    middle, Ticks.plain(microvolts));
        }

        private double pixels(double microvolts) {
            return microvolts / swingMicrovolts * HEIGHT_PIXELS;
        }
    }

    @Override
    public int heightPixels() {
        return HEIGHT_PIXELS;
    }

    @Override
    public void draw(Markup svg, int topPixels) {
        DoubleSummaryStatistics range = trace.range();
        double centre = (range.getMin() + range.getMax()) / 2;
        trace.draw(svg, "eeg", microvolts -> topPixels + HEIGHT_PIXELS / 2.0 - scale.pixels(microvolts - centre));
    }
}
