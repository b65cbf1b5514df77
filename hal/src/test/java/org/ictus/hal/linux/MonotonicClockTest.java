package org.ictus.hal.linux;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ictus.hal.linux.Checks.assertAllocatesNothing;
import static org.ictus.hal.linux.Checks.assertFault;

import com.sun.jna.Native;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.ictus.hal.Clock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Only "not early" is asserted, which holds however slow the machine is. */
@EnabledOnOs(OS.LINUX)
class MonotonicClockTest {
    private static long nanos(ByteBuffer timespec) {
        return timespec.capacity() == 16
                ? timespec.getLong(0) * 1_000_000_000 + timespec.getLong(8)
                : timespec.getInt(0) * 1_000_000_000L + timespec.getInt(4);
    }

    @Test
    void javasClockIsTheOneThatIsSleptOn() {
        ByteBuffer timespec = Structs.allocate(2 * Native.LONG_SIZE);
        long before = System.nanoTime();
        TestLibc.C.clockTime(Abi.CLOCK_MONOTONIC, timespec);
        assertThat(nanos(timespec)).isBetween(before, System.nanoTime());
    }

    @Test
    void theKernelItselfWaitsUntilEachThreadsOwnDeadline() throws Exception {
        SystemCalls watched = new SystemCalls() {
            @Override
            int sleepUntil(ByteBuffer timespec) {
                long askedNanos = nanos(timespec);
                int result = super.sleepUntil(timespec);
                assertThat(result == -Abi.EINTR || System.nanoTime() >= askedNanos)
                        .isTrue();
                assertThat(nanos(timespec)).isEqualTo(askedNanos);
                return result;
            }
        };
        Clock clock = new MonotonicClock(watched, Native.LONG_SIZE);
        Callable<Void> sleeper = () -> {
            for (int i = 0; i < 20; i++) {
                long deadlineNanos = clock.nowNanos() + 2_000_000;
                clock.sleepUntil(deadlineNanos);
                assertThat(clock.nowNanos()).isGreaterThanOrEqualTo(deadlineNanos);
            }
            return null;
        };
        ExecutorService pool = Executors.newFixedThreadPool(4);
        for (Future<Void> done : pool.invokeAll(Collections.nCopies(4, sleeper))) {
            done.get();
        }
        pool.shutdown();
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 8})
    void aSignalResumesTheSameDeadlineAtEitherWordSize(int longBytes) {
        List<Long> asked = new ArrayList<>();
        SystemCalls interrupted = new SystemCalls() {
            @Override
            int sleepUntil(ByteBuffer timespec) {
                assertThat(timespec.capacity()).isEqualTo(2 * longBytes);
                asked.add(nanos(timespec));
                return asked.size() == 1 ? -Abi.EINTR : -Abi.EPERM;
            }
        };
        long deadlineNanos = 1_000_500_000_000L;
        long before = System.nanoTime();
        Clock clock = new MonotonicClock(interrupted, longBytes);
        long after = System.nanoTime();
        assertFault(() -> clock.sleepUntil(deadlineNanos), "clock_nanosleep");
        assertThat(asked).containsExactly(asked.get(0), asked.get(0));
        assertThat(asked.get(0) - deadlineNanos).isBetween(before, after);

        assertFault(() -> clock.sleepUntil(Long.MAX_VALUE), "clock_nanosleep");
        assertThat(asked.get(2)).as("no overflow").isGreaterThan(System.nanoTime());
        clock.sleepUntil(Long.MIN_VALUE);
        assertThat(asked).hasSize(3);
    }

    @Test
    void waitingAllocatesNothing() {
        Clock clock = new LinuxPorts().clock();
        assertAllocatesNothing(() -> {
            clock.sleepUntil(clock.nowNanos() + 100_000);
            clock.spinUntil(clock.nowNanos() + 1000);
        });
    }
}
