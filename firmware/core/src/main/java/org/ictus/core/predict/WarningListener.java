package org.ictus.core.predict;

import org.ictus.core.detect.Window;

/** Hears a predictor on the control thread, so it must neither block nor allocate. Times are frame counts. */
public interface WarningListener {
    /** A step of the predictor ended; the rest is as in {@link Forecaster.Run#step}. */
    default void forecast(long frame, Window window, boolean seizure, int score) {}

    /** A warning was raised once {@code frame} frames had been seen. */
    default void warning(long frame, int score) {}

    /**
     * A search for sites ended, and from this step on the first {@code count} of {@code sites} are watched, laid out as
     * in {@link Entrainment#watched}. The array is only lent for the call.
     *
     * @param found false if no group qualified, so that these are the old ones
     */
    default void sitesChosen(long frame, int[] sites, int count, boolean found) {}
}
