package org.ictus.device.timing;

import org.ictus.hal.Clock;

/** A loop that only sleeps and wakes. No program on the same machine can be more punctual without spinning. */
final class Floor {
    private Floor() {}

    /** Each wake is due on a fixed grid, so one long stall counts against every wake that it held up. */
    static Delays measure(Clock clock, long periodNanos, long lengthNanos) {
        Delays delays = new Delays();
        clock.sleepUntil(clock.nowNanos() + periodNanos);
        long startNanos = clock.nowNanos();
        for (long dueNanos = startNanos + periodNanos; dueNanos <= startNanos + lengthNanos; dueNanos += periodNanos) {
            clock.sleepUntil(dueNanos);
            delays.add(clock.nowNanos() - dueNanos);
        }
        return delays;
    }
}
