package org.ictus.host.train;

import java.util.Arrays;

/**
 * False alarms an hour against threshold. Minutes of background cannot show a rate of one an hour, so the curve goes on
 * past the highest peak seen with an exponential tail fitted to the highest peaks (peaks over threshold).
 */
final class FalseAlarmCurve {
    private static final int MOST_TAIL_PEAKS = 30;

    /** Few peaks make a poor tail, so it is blended with this many peaks' worth of a typical one. */
    private static final int PRIOR_PEAKS = 5;

    private static final double PRIOR_SCALE = 0.5;

    private final double[] peaks;
    private final double hours;
    private final int tailPeaks;
    private final double tailStart;
    private final double tailScale;

    /** @param peaks the highest sustained score of each block of background, in spreads; at least one */
    FalseAlarmCurve(double[] peaks, double hours) {
        this.peaks = Arrays.stream(peaks).sorted().toArray();
        this.hours = hours;
        this.tailPeaks = Math.max(1, Math.min(MOST_TAIL_PEAKS, peaks.length / 2));
        this.tailStart = highest(tailPeaks);
        double excess = 0;
        for (int rank = 0; rank < tailPeaks; rank++) {
            excess += highest(rank) - tailStart;
        }
        this.tailScale = (excess + PRIOR_PEAKS * PRIOR_SCALE) / (tailPeaks + PRIOR_PEAKS);
    }

    /** The rate seen at {@code threshold}, or the tail's if that is higher. */
    double perHour(double threshold) {
        int seen = 0;
        while (seen < peaks.length && highest(seen) > threshold) {
            seen++;
        }
        double expected = tailPeaks * StrictMath.exp(-Math.max(0, threshold - tailStart) / tailScale);
        return Math.max(seen, expected) / hours;
    }

    /** The lowest threshold at which the peaks seen keep to {@code perHour}, rounded up to a whole alarm. */
    double lowestSeenWithin(double perHour) {
        return highest((int) Math.min(peaks.length, Math.ceil(perHour * hours)));
    }

    /** The lowest threshold at which the tail, too, keeps to {@code perHour}. */
    double lowestExpectedWithin(double perHour) {
        double byTail = tailStart + tailScale * StrictMath.log(tailPeaks / (perHour * hours));
        return Math.max(lowestSeenWithin(perHour), byTail);
    }

    private double highest(int rank) {
        return peaks[Math.max(0, peaks.length - 1 - rank)];
    }
}
