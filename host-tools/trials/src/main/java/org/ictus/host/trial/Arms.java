package org.ictus.host.trial;

import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One animal's outcomes, and the Kaplan–Meier curve of each arm. A mean is the area under a curve, so it is the plain
 * mean when every end was seen.
 */
final class Arms {
    /** Shortest first. At a tie the censored come last, since they were still under way. */
    private final List<EventDuration> outcomes;

    private final double[] seconds;
    private final boolean[] ended;
    private final boolean[] shams;
    private @Nullable Effect tested;

    /** Longer events count as {@code horizonSeconds}, so that one status epilepticus cannot decide a trial. */
    Arms(List<EventDuration> all, double horizonSeconds) {
        this.outcomes = all.stream()
                .map(o ->
                        o.seconds() < horizonSeconds ? o : new EventDuration(horizonSeconds, true, o.sham(), o.block()))
                .sorted(Comparator.comparingDouble(EventDuration::seconds).thenComparing(o -> !o.ended()))
                .toList();
        this.seconds = outcomes.stream().mapToDouble(EventDuration::seconds).toArray();
        this.ended = new boolean[seconds.length];
        this.shams = new boolean[seconds.length];
        for (int i = 0; i < seconds.length; i++) {
            ended[i] = outcomes.get(i).ended();
            shams[i] = outcomes.get(i).sham();
        }
    }

    List<EventDuration> outcomes() {
        return outcomes;
    }

    /** Each outcome's arm, as a copy. */
    boolean[] shams() {
        return shams.clone();
    }

    int count(boolean sham) {
        return count(shams, sham);
    }

    boolean comparable() {
        return count(true) > 0 && count(false) > 0;
    }

    /** The randomisation test, which is most of a long report's time and so is made once. */
    Effect tested() {
        tested = tested == null ? RandomisationTest.of(this, RandomisationTest.DRAWS) : tested;
        return tested;
    }

    /** NaN for an arm with no event. */
    double meanSeconds(boolean sham) {
        return meansSeconds(shams)[sham ? 1 : 0];
    }

    /** Stimulation less sham. */
    double differenceSeconds() {
        return differenceSeconds(shams);
    }

    /** The same, had the arms been {@code labels}. */
    double differenceSeconds(boolean[] labels) {
        double[] means = meansSeconds(labels);
        return means[0] - means[1];
    }

    /** The share of an arm's events that last longer than {@code atSeconds}. */
    double shareLonger(boolean sham, double atSeconds) {
        double share = 1;
        int left = count(sham);
        for (int i = 0; i < seconds.length && seconds[i] <= atSeconds; i++) {
            if (shams[i] == sham) {
                share *= ended[i] ? 1 - 1.0 / left : 1;
                left--;
            }
        }
        return atSeconds >= longestSeconds() ? 0 : share;
    }

    /** The first time by which half of an arm's events had ended; NaN if they never had. */
    double medianSeconds(boolean sham) {
        double share = 1;
        int left = count(sham);
        for (int i = 0; i < seconds.length; i++) {
            if (shams[i] == sham) {
                share *= ended[i] ? 1 - 1.0 / left : 1;
                left--;
                if (share <= 0.5 + 1e-9) {
                    return seconds[i];
                }
            }
        }
        return Double.NaN;
    }

    double longestSeconds() {
        return seconds.length == 0 ? 0 : seconds[seconds.length - 1];
    }

    /**
     * Stimulation's, then sham's. Both curves stop at the longest event of either arm, so that neither is followed for
     * longer than the other. The arm is an index and not a branch, since drawn arms cannot be predicted.
     */
    private double[] meansSeconds(boolean[] labels) {
        int shamCount = count(labels, true);
        int[] left = {labels.length - shamCount, shamCount};
        double[] areas = {left[0] == 0 ? Double.NaN : 0, left[1] == 0 ? Double.NaN : 0};
        double[] shares = {1, 1};
        double reachedSeconds = 0;
        for (int i = 0; i < seconds.length; i++) {
            areas[0] += shares[0] * (seconds[i] - reachedSeconds);
            areas[1] += shares[1] * (seconds[i] - reachedSeconds);
            reachedSeconds = seconds[i];
            int arm = labels[i] ? 1 : 0;
            shares[arm] *= ended[i] ? 1 - 1.0 / left[arm] : 1;
            left[arm]--;
        }
        return areas;
    }

    private static int count(boolean[] labels, boolean sham) {
        int count = 0;
        for (boolean label : labels) {
            count += label == sham ? 1 : 0;
        }
        return count;
    }
}
