package org.ictus.host.trial;

import java.time.Instant;

/** A stretch of wall-clock time that a device spent in one state. */
record StateInterval(State state, Instant start, double seconds) {
    /** A seizure would have been detected in the first three. */
    enum State {
        ARMED,
        DISARMED,
        /** An electrode is lost, so the output is held off, but other channels are still watched. */
        HELD_OFF,
        /** Running with no image or no signal, or with its records lost. */
        BLIND,
        OFF;

        boolean observed() {
            return this != BLIND && this != OFF;
        }
    }

    Instant end() {
        return start.plusMillis(Math.round(1000 * seconds));
    }

    StateInterval lasting(double newSeconds) {
        return new StateInterval(state, start, newSeconds);
    }
}
