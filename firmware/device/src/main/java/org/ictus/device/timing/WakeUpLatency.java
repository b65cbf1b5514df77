package org.ictus.device.timing;

import org.ictus.hal.Clock;

/** A loop that only sleeps and wakes. No program on the same machine can be more punctual without spinning. */
final class WakeUpLatency {
    private static final long SPIN_NANOS = 1_000_000;

    private WakeUpLatency() {}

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

    /**
     * The longest that a thread which spins towards an edge is kept from looking at the clock. An edge may fall on any
     * such moment, so this sees in seconds what a drill's few edges would take hours to meet.
     */
    static long longestInterruptionNanos(Clock clock, long lengthNanos) {
        long longest = 0;
        for (long endNanos = clock.nowNanos() + lengthNanos; clock.nowNanos() < endNanos; ) {
            // Linux stalls a real-time thread that never sleeps.
            clock.sleepUntil(clock.nowNanos() + SPIN_NANOS);
            long startNanos = clock.nowNanos();
            for (long lastNanos = startNanos; lastNanos < startNanos + SPIN_NANOS; ) {
                long nowNanos = clock.nowNanos();
                longest = Math.max(longest, nowNanos - lastNanos);
                lastNanos = nowNanos;
            }
        }
        return longest;
    }
}
