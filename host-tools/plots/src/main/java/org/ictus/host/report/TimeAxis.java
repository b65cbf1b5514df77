package org.ictus.host.report;

import java.util.Locale;

/** The stretch of time that a plot shows. */
record TimeAxis(double fromSeconds, double toSeconds) {
    private static final int MOST_STEPS = 6;
    private static final int LONGEST_PLAIN_SECONDS = 300;
    private static final int SECONDS_PER_DAY = 86_400;
    private static final int[] CLOCK_STEPS_SECONDS = {
        1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1200, 1800, 3600, 7200, 14_400, 21_600, 43_200
    };

    TimeAxis {
        if (!Double.isFinite(toSeconds - fromSeconds) || toSeconds <= fromSeconds) {
            throw new IllegalArgumentException("A plot cannot run from " + fromSeconds + " to " + toSeconds + " s.");
        }
    }

    static String clock(double seconds) {
        long whole = Math.round(Math.abs(seconds));
        String sign = seconds < 0 && whole > 0 ? "-" : "";
        return String.format(Locale.ROOT, "%s%d:%02d:%02d", sign, whole / 3600, whole / 60 % 60, whole % 60);
    }

    /** 0 at the left edge and 1 at the right. */
    double share(double seconds) {
        return (seconds - fromSeconds) / (toSeconds - fromSeconds);
    }

    boolean shows(double seconds) {
        return seconds >= fromSeconds && seconds <= toSeconds;
    }

    /** Draws the grid lines from {@code topPixels} to {@code bottomPixels}, and their times below. */
    void draw(Markup svg, int topPixels, int bottomPixels) {
        double step = stepSeconds();
        boolean plain = step < 1 || Math.max(-fromSeconds, toSeconds) <= LONGEST_PLAIN_SECONDS;
        for (double seconds : Ticks.multiples(step, fromSeconds, toSeconds)) {
            double percent = 100 * share(seconds);
            svg.add(
                    "<line class='grid' x1='%.3f%%' x2='%1$.3f%%' y1='%d' y2='%d'/>",
                    percent, topPixels, bottomPixels + 4);
            // A phone has room for only every other clock time.
            String style = plain || Math.round(seconds / step) % 2 == 0 ? "time" : "time spare";
            svg.add(
                    "<text class='%s' x='%.3f%%' y='%d'>%s</text>\n",
                    style, percent, bottomPixels + 17, plain ? Ticks.plain(seconds) + " s" : clock(seconds));
        }
    }

    private double stepSeconds() {
        double least = (toSeconds - fromSeconds) / MOST_STEPS;
        if (least < 1) {
            return Ticks.roundStep(least);
        }
        for (int step : CLOCK_STEPS_SECONDS) {
            if (step >= least) {
                return step;
            }
        }
        return SECONDS_PER_DAY * Ticks.roundStep(least / SECONDS_PER_DAY);
    }
}
