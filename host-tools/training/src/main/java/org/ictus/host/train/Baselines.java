package org.ictus.host.train;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ictus.core.detect.Statistic;
import org.ictus.core.signal.Quality;
import org.ictus.device.units.Units;
import org.ictus.host.train.FeatureTrace.Step;

/** Finds each measure's median level in the background, and with it the statistics that a rule may use. */
final class Baselines {

    private static final int MAX_WINDOWS = 20_000;

    /** A channel with less good background than this has no baseline to speak of and is left out. */
    private static final double LEAST_GOOD_SECONDS = 2;

    private Baselines() {}

    /**
     * Each measure is offered as it is now, and as its mean over {@code meanSeconds}.
     *
     * @param trendOctavesPerHour how fast the baseline of an amplitude may follow the signal
     */
    static List<Statistic> statistics(
            List<TraceSpan> spans, Units units, double trendOctavesPerHour, double meanSeconds) {
        List<Step> windows = TraceSpan.where(spans, TraceSpan.thinnedBackground(spans, MAX_WINDOWS))
                .toList();
        double slew = Math.scalb(trendOctavesPerHour * units.stepSeconds() / 3600, Statistic.TREND_FRACTION_BITS);
        List<Statistic> statistics = new ArrayList<>();
        for (int channel = 0; channel < units.spec().signal().channels(); channel++) {
            List<Step> good = good(windows, channel);
            if (good.size() < units.steps(LEAST_GOOD_SECONDS)) {
                continue;
            }
            for (int measure = 0; measure < units.spec().windows().measures().size(); measure++) {
                int baseline = median(good, measure, channel);
                int trendSlew = (int) Math.round(slew * units.quantity(measure).voltagePower());
                statistics.add(new Statistic(measure, channel, 1, baseline, trendSlew));
                if (units.steps(meanSeconds) > 1) {
                    statistics.add(new Statistic(measure, channel, units.steps(meanSeconds), baseline, trendSlew));
                }
            }
        }
        return statistics;
    }

    private static List<Step> good(List<Step> windows, int channel) {
        return windows.stream().filter(w -> w.quality(channel) == Quality.GOOD).toList();
    }

    private static int median(List<Step> windows, int measure, int channel) {
        int[] levels = windows.stream().mapToInt(w -> w.level(measure, channel)).toArray();
        Arrays.sort(levels);
        return levels[levels.length / 2];
    }
}
