package org.ictus.host.score;

import org.apache.commons.math3.distribution.GammaDistribution;

/** A rate of events an hour with its exact (Garwood) 95 % interval. */
public record PoissonRate(double perHour, double lowPerHour, double highPerHour) {
    private static final double TAIL = 0.025;
    private static final double SECONDS_PER_HOUR = 3600;

    static PoissonRate of(int count, double seconds) {
        double hours = seconds / SECONDS_PER_HOUR;
        double low = count == 0 ? 0 : gammaQuantile(count, TAIL);
        return new PoissonRate(count / hours, low / hours, gammaQuantile(count + 1.0, 1 - TAIL) / hours);
    }

    private static double gammaQuantile(double shape, double probability) {
        // Nothing is drawn, so no random generator is needed.
        return new GammaDistribution(null, shape, 1).inverseCumulativeProbability(probability);
    }
}
