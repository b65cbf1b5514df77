package org.ictus.core.detect;

import java.util.Arrays;
import org.ictus.core.fixed.Fixed;
import org.ictus.core.fixed.Log2;
import org.ictus.core.signal.Quality;

/**
 * The state of one {@link Statistic}.
 *
 * <p>The trend creeps towards each window's level at a fixed rate. It therefore settles on the median, and no artefact
 * moves it faster for being larger. A window's height above the trend saturates at ±16 octaves (2^14), and the mean
 * of heights is rounded down.
 */
public final class RunningStatistic {
    static final int MAX_HEIGHT = 16 * Log2.OCTAVE;
    private static final int[] NO_LEVELS = {};
    private static final int TREND_SHIFT = Statistic.TREND_FRACTION_BITS - Log2.FRACTION_BITS;

    private final Statistic spec;
    private final int[] heights;
    private final int waitSteps;

    /** The first {@link #learnt} are in rising order. */
    private final int[] firstLevels;

    private int learnt;
    private int oldest;
    private int heightSum;
    private long trend;
    private boolean good;

    public RunningStatistic(Statistic spec) {
        this.spec = spec;
        this.heights = new int[spec.meanSteps()];
        this.waitSteps = spec.learning().map(Statistic.Learning::waitSteps).orElse(0);
        this.firstLevels = spec.learning().map(first -> new int[first.steps()]).orElse(NO_LEVELS);
        this.trend = (long) spec.baselineLevel() << TREND_SHIFT;
    }

    /** Takes the next window. One that is not good puts the value at zero, as if the channel were at rest. */
    public void step(Window window, boolean trendFrozen) {
        if (window.quality(spec.channel()) != Quality.GOOD) {
            restart();
            return;
        }
        int level = window.level(spec.measure(), spec.channel());
        int height = Fixed.saturate((long) level - trendLevel(), MAX_HEIGHT);
        boolean waiting = learnt < waitSteps;
        if (!trendFrozen) {
            follow(level, height);
        }
        if (waiting) {
            return;
        }
        heightSum += height - heights[oldest];
        heights[oldest] = height;
        oldest = oldest + 1 == heights.length ? 0 : oldest + 1;
        good = true;
    }

    private void follow(int level, int height) {
        if (learnt == firstLevels.length) {
            trend += (long) Integer.signum(height) * spec.trendSlew();
            return;
        }
        int at = learnt++;
        for (; at > 0 && firstLevels[at - 1] > level; at--) {
            firstLevels[at] = firstLevels[at - 1];
        }
        firstLevels[at] = level;
        trend = (long) firstLevels[learnt / 2] << TREND_SHIFT;
    }

    /** Forgets the recent windows but not the trend. */
    public void restart() {
        if (good) {
            Arrays.fill(heights, 0);
            heightSum = 0;
            good = false;
        }
    }

    public int value() {
        return Math.floorDiv(heightSum, heights.length);
    }

    Statistic spec() {
        return spec;
    }

    boolean good() {
        return good;
    }

    int trendLevel() {
        return (int) (trend >> TREND_SHIFT);
    }
}
