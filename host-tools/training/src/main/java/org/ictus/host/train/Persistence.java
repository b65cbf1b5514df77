package org.ictus.host.train;

import org.ictus.core.detect.DecisionSpec;
import org.ictus.device.units.Units;

/** A rule votes when it was above the threshold in {@code neededSteps} of the last {@code ofSteps}. */
record Persistence(int neededSteps, int ofSteps) {
    /** How long a detection keeps the trends from following it, in every method. */
    static final double FROZEN_SECONDS = 600;

    private static final double QUIET_SECONDS = 5;

    /** The decision with this persistence, and the ending that all methods share. */
    DecisionSpec decision(int threshold, int release, int votes, Units units) {
        return new DecisionSpec(
                threshold,
                neededSteps,
                ofSteps,
                votes,
                release,
                units.steps(QUIET_SECONDS),
                units.steps(FROZEN_SECONDS));
    }
}
