package org.ictus.host.report;

/** Evenly spaced values, the first at {@code startSeconds}. A value that is not finite leaves a gap. */
public record Series(double startSeconds, double rateHz, double[] values) {
    public Series {
        if (!Double.isFinite(startSeconds) || !Double.isFinite(rateHz) || rateHz <= 0) {
            throw new IllegalArgumentException(
                    "A series cannot start at " + startSeconds + " s with " + rateHz + " Hz.");
        }
    }

    double secondsAt(int index) {
        return startSeconds + index / rateHz;
    }
}
