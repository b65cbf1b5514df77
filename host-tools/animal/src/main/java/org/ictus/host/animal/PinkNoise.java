package org.ictus.host.animal;

/**
 * Noise whose power falls about as 1/f^1.3 from 1 Hz up: white noise through evenly spread one-pole filters, summed.
 * It is made at the frame rate, so nothing aliases, and its density is the same at every rate until it rolls off
 * towards half the rate.
 */
final class PinkNoise {
    private static final double[] CORNERS_HZ = {1, 5, 25, 125, 625, 3125};
    /** Endless filters with these weights would give 1/f^1.5; stopping at 1 Hz flattens that a little. */
    private static final double WEIGHT_EXPONENT = -0.75;
    /** Brings the root mean square to about 1. */
    private static final double SCALE = 0.38;

    private final RandomStream random;
    private final double[] poles = new double[CORNERS_HZ.length];
    private final double[] gains = new double[CORNERS_HZ.length];
    private final double[] states = new double[CORNERS_HZ.length];
    private double lastWhite;

    PinkNoise(RandomStream random, int rateHz) {
        this.random = random;
        for (int i = 0; i < CORNERS_HZ.length; i++) {
            double k = Math.PI * CORNERS_HZ[i] / rateHz;
            double weight = SCALE * Math.sqrt(rateHz / 2.0) * StrictMath.pow(CORNERS_HZ[i], WEIGHT_EXPONENT);
            poles[i] = (1 - k) / (1 + k);
            gains[i] = weight * k / (1 + k);
        }
    }

    double next() {
        double white = random.normal();
        double drive = white + lastWhite;
        lastWhite = white;
        double sum = 0;
        for (int i = 0; i < CORNERS_HZ.length; i++) {
            states[i] = poles[i] * states[i] + gains[i] * drive;
            sum += states[i];
        }
        return sum;
    }
}
