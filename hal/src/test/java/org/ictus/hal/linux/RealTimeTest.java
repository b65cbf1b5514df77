package org.ictus.hal.linux;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@EnabledOnOs(OS.LINUX)
class RealTimeTest {
    private static final SystemCalls DENYING = new SystemCalls() {
        @Override
        int setScheduler(int policy, ByteBuffer parameters) {
            return -1;
        }

        @Override
        int lockMemory(int flags) {
            throw new AssertionError("not to be tried under a finite limit");
        }
    };

    /** So that the thread that runs the other tests stays as it is. */
    private static void onAThreadOfItsOwn(Runnable test) {
        CompletableFuture.runAsync(test, task -> new Thread(task).start()).join();
    }

    private static String status(String field) {
        return SystemFiles.THIS
                .find("/proc/thread-self/status", "^" + field + ":\\s+(.+)$")
                .orElseThrow();
    }

    private static String scheduling(String field) {
        return SystemFiles.THIS
                .find("/proc/thread-self/sched", "^" + field + " +: +(\\d+)$")
                .orElseThrow();
    }

    @Test
    void pinsOnlyTheCallingThread() {
        String allowed = status("Cpus_allowed_list");
        String last = allowed.replaceFirst(".*[-,]", "");
        onAThreadOfItsOwn(() -> {
            assertThat(RealTime.enter(0, -1)).isEmpty();
            assertThat(status("Cpus_allowed_list")).isEqualTo(allowed);
            assertThat(RealTime.enter(0, Integer.parseInt(last))).isEmpty();
            assertThat(status("Cpus_allowed_list")).isEqualTo(last);
        });
        assertThat(status("Cpus_allowed_list")).isEqualTo(allowed);
    }

    @Test
    void aPriorityIsGrantedOrItsDenialIsReported() {
        assumeTrue(SystemFiles.THIS.has("/proc/thread-self/sched"));
        onAThreadOfItsOwn(() -> {
            if (RealTime.enter(7, -1).isEmpty()) {
                assertThat(scheduling("policy")).isEqualTo("1");
                // The kernel counts down from 99.
                assertThat(scheduling("prio")).isEqualTo("92");
                onAThreadOfItsOwn(() -> assertThat(scheduling("policy")).isEqualTo("0"));
            } else {
                assertThat(scheduling("policy")).isEqualTo("0");
            }
        });
    }

    @Test
    void memoryIsLockedOrItsDenialIsReported() {
        try {
            assertThat(RealTime.lockMemory().isEmpty())
                    .isEqualTo(!status("VmLck").equals("0 kB"));
        } finally {
            TestLibc.C.munlockall();
        }
    }

    @Test
    void eachDenialIsOneSentenceWithItsMend(@TempDir Path root) {
        assertThat(RealTime.enter(purpose -> DENYING, 80, 1023))
                .satisfiesExactly(
                        first -> assertThat(first).contains("CPU 1023", "cpu/online"),
                        second -> assertThat(second).contains("LimitRTPRIO=80"));
        assertThat(RealTime.enter(100, 1024)).hasSize(2);
        assertThat(RealTime.enter(-1, -2)).hasSize(2);
        assertThat(RealTime.lockMemory(purpose -> DENYING, new SystemFiles(root)))
                .singleElement()
                .asString()
                .contains("LimitMEMLOCK=infinity");
    }
}
