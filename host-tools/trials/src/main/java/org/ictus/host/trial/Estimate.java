package org.ictus.host.trial;

/** A value with its 95 % interval, whose ends are infinite where the data cannot bound it. */
record Estimate(double value, double low, double high) {
    /** The chance of a false positive that every test and interval is set to. */
    static final double LEVEL = 0.05;

    static Estimate unbounded(double value) {
        return new Estimate(value, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    boolean bounded() {
        return Double.isFinite(low) && Double.isFinite(high);
    }
}
