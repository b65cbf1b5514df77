package org.ictus.hal.system;

import java.util.concurrent.locks.LockSupport;
import org.ictus.hal.Clock;

/** The machine's own clocks. A subclass may sleep in another way. */
public class SystemClock implements Clock {
    /** What {@link System#nanoTime} was at this clock's zero. */
    protected final long originNanos = System.nanoTime();

    @Override
    public long nowNanos() {
        return System.nanoTime() - originNanos;
    }

    @Override
    public long wallMillis() {
        return System.currentTimeMillis();
    }

    @Override
    public void sleepUntil(long deadlineNanos) {
        for (long now = nowNanos(); now < deadlineNanos; now = nowNanos()) {
            LockSupport.parkNanos(deadlineNanos - now);
        }
    }

    @Override
    public void spinUntil(long deadlineNanos) {
        while (nowNanos() < deadlineNanos) {
            Thread.onSpinWait();
        }
    }
}
