package org.ictus.host.trial;

import java.util.List;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.Covariance;

/**
 * The paired t-test on each animal's two means. Events of one animal resemble each other and animals respond
 * differently, so pooling the events would claim a certainty that only more animals can give.
 */
final class PairedTest {
    private PairedTest() {}

    /** Takes two or more animals with events in both arms. */
    static Effect of(List<Arms> animals) {
        int count = animals.size();
        double[] stimulation =
                animals.stream().mapToDouble(arms -> arms.meanSeconds(false)).toArray();
        double[] sham =
                animals.stream().mapToDouble(arms -> arms.meanSeconds(true)).toArray();
        // A difference, since the logarithm of a ratio is biased when one arm has fewer events.
        double[] changes = animals.stream().mapToDouble(Arms::differenceSeconds).toArray();
        double change = StatUtils.mean(changes);
        double error = Math.sqrt(StatUtils.variance(changes) / count);
        TDistribution student = new TDistribution(null, count - 1.0);
        double critical = student.inverseCumulativeProbability(1 - Estimate.LEVEL / 2);
        // Identical changes come from the detector's coarse steps, not from certainty.
        boolean testable = error > 1e-9;
        return new Effect(
                count,
                animals.stream().mapToInt(arms -> arms.count(false)).sum(),
                animals.stream().mapToInt(arms -> arms.count(true)).sum(),
                StatUtils.mean(stimulation),
                StatUtils.mean(sham),
                testable
                        ? new Estimate(change, change - critical * error, change + critical * error)
                        : Estimate.unbounded(change),
                testable ? percent(changes, sham, critical) : Estimate.unbounded(100 * change / StatUtils.mean(sham)),
                testable ? 2 * student.cumulativeProbability(-Math.abs(change / error)) : Double.NaN);
    }

    /** Fieller's interval: the shares r for which change − r × sham passes the same test, so the two agree. */
    private static Estimate percent(double[] changes, double[] sham, double critical) {
        double change = StatUtils.mean(changes);
        double base = StatUtils.mean(sham);
        double scale = critical * critical / changes.length;
        double a = base * base - scale * StatUtils.variance(sham);
        double b = change * base - scale * new Covariance().covariance(changes, sham);
        double c = change * change - scale * StatUtils.variance(changes);
        if (a <= 0) {
            return Estimate.unbounded(100 * change / base);
        }
        double root = Math.sqrt(Math.max(0, b * b - a * c));
        return new Estimate(100 * change / base, 100 * (b - root) / a, 100 * (b + root) / a);
    }
}
