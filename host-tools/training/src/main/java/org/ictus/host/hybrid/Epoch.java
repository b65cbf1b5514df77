package org.ictus.host.hybrid;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ictus.core.detect.Window;
import org.ictus.core.hybrid.Derived;
import org.ictus.core.hybrid.WindowStatistic;
import org.ictus.core.signal.Quality;
import org.ictus.device.units.Units;

/**
 * What the paper calls a record: a clip of unbroken first-level values, from before a seizure or far from any. Nothing
 * outside the clip enters its second and third levels, which are worked out by the device's own code.
 */
public final class Epoch {
    private final List<Window> windows;

    /** For each channel and step, how many windows in a row have been good. */
    private final int[][] goodSteps;

    /** @param detecting whether a detection was open at a step, which the device treats like bad signal */
    public Epoch(List<? extends Window> windows, IntPredicate detecting, int channels) {
        this.windows = List.copyOf(windows);
        this.goodSteps = new int[channels][windows.size()];
        for (int channel = 0; channel < channels; channel++) {
            for (int step = 0, run = 0; step < windows.size(); step++) {
                run = windows.get(step).quality(channel) == Quality.GOOD && !detecting.test(step) ? run + 1 : 0;
                goodSteps[channel][step] = run;
            }
        }
    }

    public List<Window> windows() {
        return windows;
    }

    /** How many third-level values it has. They are numbered from 0, and the last is that of the last step. */
    int points() {
        return windows.size() - Derived.SPAN_STEPS + 1;
    }

    /** Whether the device would have a value there. */
    boolean known(int point, int channel) {
        return goodSteps[channel][point + Derived.SPAN_STEPS - 1] >= Derived.SPAN_STEPS;
    }

    IntStream levels(Derived feature) {
        return windows.stream().mapToInt(window -> window.level(feature.measure(), feature.channel()));
    }

    long[] secondLevel(Derived feature) {
        return slide(
                feature.second(),
                levels(feature).mapToLong(feature.family()::valueAt).toArray());
    }

    long[] thirdLevel(Derived feature) {
        return slide(feature.third(), secondLevel(feature));
    }

    /** The {@link #known} ones among a channel's third-level values. */
    DoubleStream knownValues(long[] thirdLevel, int channel) {
        return IntStream.range(0, thirdLevel.length)
                .filter(point -> known(point, channel))
                .mapToDouble(point -> Units.wide(thirdLevel[point]));
    }

    static long[] slide(WindowStatistic statistic, long[] series) {
        long[] scratch = new long[WindowStatistic.STEPS];
        long[] next = new long[series.length - WindowStatistic.STEPS + 1];
        Arrays.setAll(next, from -> statistic.of(series, from, scratch));
        return next;
    }
}
