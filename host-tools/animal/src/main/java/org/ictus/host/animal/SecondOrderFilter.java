package org.ictus.host.animal;

/** A second-order filter by the bilinear transform, with its corner or centre in the same place at every rate. */
final class SecondOrderFilter {
    private final double b0;
    private final double b1;
    private final double b2;
    private final double a1;
    private final double a2;
    private double first;
    private double second;

    /** The analogue section (high s² + band s + low) / (s² + s / q + 1). */
    private SecondOrderFilter(double hertz, double q, int rateHz, double high, double band, double low) {
        double k = StrictMath.tan(Math.PI * hertz / rateHz);
        double a0 = 1 + k / q + k * k;
        b0 = (high + band * k + low * k * k) / a0;
        b1 = 2 * (low * k * k - high) / a0;
        b2 = (high - band * k + low * k * k) / a0;
        a1 = 2 * (k * k - 1) / a0;
        a2 = (1 - k / q + k * k) / a0;
    }

    static SecondOrderFilter lowPass(double hertz, double q, int rateHz) {
        return new SecondOrderFilter(hertz, q, rateHz, 0, 0, 1);
    }

    static SecondOrderFilter highPass(double hertz, double q, int rateHz) {
        return new SecondOrderFilter(hertz, q, rateHz, 1, 0, 0);
    }

    /** A band-pass that turns white noise of variance 1 into a rhythm of variance 1. */
    static SecondOrderFilter rhythm(double hertz, double q, int rateHz) {
        double k = StrictMath.tan(Math.PI * hertz / rateHz);
        double varianceAtUnitPeak = k / q / (1 + k / q + k * k);
        return new SecondOrderFilter(hertz, q, rateHz, 0, 1 / q / Math.sqrt(varianceAtUnitPeak), 0);
    }

    double next(double input) {
        double output = b0 * input + first;
        first = b1 * input + second - a1 * output;
        second = b2 * input - a2 * output;
        return output;
    }
}
