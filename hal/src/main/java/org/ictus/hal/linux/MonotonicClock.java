package org.ictus.hal.linux;

import java.nio.ByteBuffer;
import org.ictus.hal.port.HardwareFault;
import org.ictus.hal.system.SystemClock;

/**
 * Sleeps to an absolute time, so that being preempted just before a sleep does not lengthen it. For any number of
 * threads; each allocates its timespec at its first sleep, and nothing after.
 */
final class MonotonicClock extends SystemClock {
    private static final long SECOND_NANOS = 1_000_000_000;

    /** A far deadline is reached in steps, so that it overflows neither a long nor a 32-bit count of seconds. */
    private static final long LONGEST_SLEEP_NANOS = 3600 * SECOND_NANOS;

    private final SystemCalls kernel;
    private final int longBytes;
    private final ThreadLocal<ByteBuffer> timespecs;

    /** A timespec is two C longs, of {@code longBytes} each. */
    MonotonicClock(SystemCalls kernel, int longBytes) {
        this.kernel = kernel;
        this.longBytes = longBytes;
        timespecs = ThreadLocal.withInitial(() -> Structs.allocate(2 * longBytes));
    }

    @Override
    public void sleepUntil(long deadlineNanos) {
        ByteBuffer timespec = timespecs.get();
        // A signal ends a sleep early, and the loop resumes it.
        for (long now = nowNanos(); now < deadlineNanos; now = nowNanos()) {
            // On Linux, System.nanoTime is CLOCK_MONOTONIC itself, and costs less than a call through JNA.
            long wakeNanos = originNanos + Math.min(deadlineNanos, now + LONGEST_SLEEP_NANOS);
            long seconds = wakeNanos / SECOND_NANOS;
            long nanos = wakeNanos % SECOND_NANOS;
            if (longBytes == Long.BYTES) {
                timespec.putLong(0, seconds).putLong(longBytes, nanos);
            } else {
                timespec.putInt(0, (int) seconds).putInt(longBytes, (int) nanos);
            }
            int result = kernel.sleepUntil(timespec);
            if (result < 0 && result != -Abi.EINTR) {
                throw new HardwareFault("the kernel refused to sleep (" + kernel.describe(result)
                        + "); allow clock_nanosleep in the service's system call filter");
            }
        }
    }
}
