package org.ictus.core.detect;

import java.util.Optional;
import org.ictus.core.Refusal;
import org.ictus.core.fixed.Log2;

/**
 * How far one measure of one channel stands above its trend, in Q10 octaves, averaged over the last windows.
 *
 * @param baselineLevel where the trend starts: the median of the training background
 * @param trendSlew how far the trend may move in a step, in Q26 octaves; 0 keeps it, and so the threshold, fixed
 * @param learning if present, the trend is found in the signal itself, and {@code baselineLevel} is not used
 */
public record Statistic(
        int measure, int channel, int meanSteps, int baselineLevel, int trendSlew, Optional<Learning> learning) {
    public static final int TREND_FRACTION_BITS = 26;
    private static final int MAX_MEAN_STEPS = 256;

    /**
     * How a trend begins when there was no training. It is the median of the good windows so far, leaving out those
     * that find it frozen, until there are {@code steps} of them, and creeps from then on.
     *
     * @param waitSteps the statistic counts as not good until so many are in
     */
    public record Learning(int waitSteps, int steps) {
        /** Bounds the work of keeping them sorted. */
        public static final int MAX_STEPS = 4096;

        public Learning {
            Refusal.unlessWithin("the steps in which a trend is learnt", steps, 1, MAX_STEPS);
            Refusal.unlessWithin("the steps that a rule waits for its trend", waitSteps, 1, steps);
        }
    }

    public Statistic {
        Refusal.unlessWithin("the number of windows in a mean", meanSteps, 1, MAX_MEAN_STEPS);
        Refusal.unlessWithin("a baseline level", baselineLevel, 0, Log2.MAX_LEVEL);
        Refusal.unlessWithin("a trend's slew", trendSlew, 0, 1 << TREND_FRACTION_BITS);
    }

    /** With a baseline that is known beforehand. */
    public Statistic(int measure, int channel, int meanSteps, int baselineLevel, int trendSlew) {
        this(measure, channel, meanSteps, baselineLevel, trendSlew, Optional.empty());
    }

    public Statistic withLearning(Optional<Learning> next) {
        return new Statistic(measure, channel, meanSteps, baselineLevel, trendSlew, next);
    }
}
