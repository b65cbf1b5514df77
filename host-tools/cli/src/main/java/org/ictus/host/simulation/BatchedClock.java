package org.ictus.host.simulation;

import java.util.concurrent.locks.LockSupport;
import org.ictus.hal.system.SystemClock;

/**
 * Real time for a {@link PacedClock} that shares the machine with many others. Waking for every frame would cost more
 * than the frames do, so short waits are skipped: the device runs a little ahead, and then sleeps it off at once.
 */
final class BatchedClock extends SystemClock {
    /** Also the longest that a stop waits for the control loop. */
    private static final long SHORTEST_SLEEP_NANOS = 50_000_000;

    @Override
    public void sleepUntil(long deadlineNanos) {
        long waitNanos = deadlineNanos - nowNanos();
        if (waitNanos >= SHORTEST_SLEEP_NANOS) {
            LockSupport.parkNanos(waitNanos);
        }
    }
}
