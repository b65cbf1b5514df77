package org.ictus.host.train;

/**
 * What training minimises, in seconds: the mean delay of the seizures, where a miss counts as 60 s and no catch as
 * more than 30 s, plus one second for each multiple of the false-alarm budget.
 */
record DetectionCost(double falseAlarmsPerHour) {
    static final double MISS_SECONDS = 60;
    private static final double LATEST_CATCH_SECONDS = 30;
    private static final double BUDGET_SECONDS = 1;

    /** An early alarm earns nothing, or a detector that is always on would look best. */
    static double ofDelay(double delaySeconds) {
        return Math.max(0, Math.min(LATEST_CATCH_SECONDS, delaySeconds));
    }

    double ofFalseRate(double perHour) {
        return BUDGET_SECONDS * perHour / falseAlarmsPerHour;
    }
}
