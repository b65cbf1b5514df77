package org.ictus.core.feature;

import java.util.List;
import org.ictus.core.fixed.Exp2;
import org.ictus.core.fixed.Fixed;
import org.ictus.core.fixed.Log2;

/**
 * The Hurst scale of Talathi et al. 2008: α in R/S = α τ^β, with τ in seconds. The rescaled range R/S is averaged over
 * the window's segments of each length τ, which halves from the longest, and the line is fitted to Q16 logarithms by
 * least squares. It is 0 while fewer than two lengths have a segment that is not flat.
 */
final class HurstScale implements Meter {
    private static final Parameter LONGEST = new Parameter("longest-ms", 1000, 1, 1300);
    private static final Parameter LENGTHS = new Parameter("lengths", 5, 2, 12);
    static final List<Parameter> PARAMETERS = List.of(LONGEST, LENGTHS);

    private static final int LEAST_SEGMENT_SAMPLES = 4;
    private static final int LOG_BITS = Exp2.FRACTION_BITS;

    private final DelayLine past;
    private final RescaledRange[] ranges;
    private final long[] logSeconds;
    private final StepTotals sums;
    private final StepTotals counts;

    HurstScale(MeterContext context) {
        int longestSamples = context.samples(LONGEST);
        int lengths = context.value(LENGTHS);
        context.require(
                context.windowSamples() >= 2 * longestSamples,
                "needs a window of at least twice longest-ms; use a longer one.");
        context.require(
                longestSamples >> (lengths - 1) >= LEAST_SEGMENT_SAMPLES,
                "would have segments of under 4 samples; use fewer lengths or a higher rate.");
        this.past = new DelayLine(context, longestSamples);
        this.ranges = new RescaledRange[lengths];
        this.logSeconds = context.longs(lengths);
        for (int i = 0; i < lengths; i++) {
            context.take(RescaledRange.BYTES);
            ranges[i] = new RescaledRange(longestSamples >> i);
            logSeconds[i] = Log2.of(longestSamples >> i, LOG_BITS) - Log2.of(context.rateHz(), LOG_BITS);
        }
        this.sums = new StepTotals(context, lengths);
        this.counts = new StepTotals(context, lengths);
    }

    @Override
    public void add(int[] x, int from, int to, int stride) {
        for (int at = from; at < to; at += stride) {
            past.push(x[at]);
            for (int i = 0; i < ranges.length; i++) {
                long ratio = ranges[i].next(past);
                if (ratio > 0) {
                    sums.add(i, ratio);
                    counts.add(i, 1);
                }
            }
        }
    }

    @Override
    public long endStep() {
        sums.endStep();
        counts.endStep();
        long points = 0;
        long sumX = 0;
        long sumY = 0;
        long sumXx = 0;
        long sumXy = 0;
        for (int i = 0; i < ranges.length; i++) {
            if (counts.window(i) > 0) {
                long y = Log2.of(sums.window(i) / counts.window(i), LOG_BITS);
                points++;
                sumX += logSeconds[i];
                sumY += y;
                sumXx += logSeconds[i] * logSeconds[i];
                sumXy += logSeconds[i] * y;
            }
        }
        if (points < 2) {
            return 0;
        }
        // The logarithms are below 2^21 and there are at most twelve, so the numerator is below 2^46 before its shift.
        long slope = Math.floorDiv((points * sumXy - sumX * sumY) << LOG_BITS, points * sumXx - sumX * sumX);
        return Exp2.of(Math.floorDiv(sumY - Fixed.roundShift(slope * sumX, LOG_BITS), points));
    }

    @Override
    public void restart() {
        past.restart();
        for (RescaledRange range : ranges) {
            range.restart();
        }
        sums.clear();
        counts.clear();
    }
}
