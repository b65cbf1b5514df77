package org.ictus.hal.linux;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.ictus.hal.port.HardwareFault;

/**
 * Asks the kernel to keep a thread on time. The firmware works without any of it, only with more jitter, so what is
 * denied comes back as sentences, each with its mend, and nothing is thrown.
 */
public final class RealTime {
    static final int HIGHEST_PRIORITY = 99;

    private RealTime() {}

    /**
     * For the calling thread. Threads that it starts later share its CPU but not its priority.
     *
     * @param priority from 1 to 99 under SCHED_FIFO, or 0 to leave it
     * @param cpu the only CPU to run on, or -1 for any
     */
    public static List<String> enter(int priority, int cpu) {
        return enter(SystemCalls::needFor, priority, cpu);
    }

    /** Keeps each page of the process in memory from its first use, which -XX:+AlwaysPreTouch brings forward. */
    public static List<String> lockMemory() {
        return lockMemory(SystemCalls::needFor, SystemFiles.THIS);
    }

    static List<String> enter(Function<String, SystemCalls> kernelFor, int priority, int cpu) {
        List<String> denied = new ArrayList<>();
        if (cpu != -1) {
            attempt(denied, () -> pin(kernelFor.apply("pinning to CPU " + cpu), cpu));
        }
        if (priority != 0) {
            attempt(denied, () -> raise(kernelFor.apply("real-time priority " + priority), priority));
        }
        return List.copyOf(denied);
    }

    static List<String> lockMemory(Function<String, SystemCalls> kernelFor, SystemFiles system) {
        List<String> denied = new ArrayList<>();
        attempt(denied, () -> lock(kernelFor.apply("locking memory"), system));
        return List.copyOf(denied);
    }

    private static void attempt(List<String> denied, Runnable request) {
        try {
            request.run();
        } catch (HardwareFault fault) {
            denied.add(String.valueOf(fault.getMessage()));
        }
    }

    private static void pin(SystemCalls kernel, int cpu) {
        ByteBuffer cpus = Structs.allocate(Abi.CPU_SETSIZE / Byte.SIZE);
        // The set is an array of longs, which on a little-endian machine reads the same as one of bytes.
        if (cpu < 0
                || cpu >= Abi.CPU_SETSIZE
                || kernel.setAffinity(cpus.put(cpu / Byte.SIZE, (byte) (1 << (cpu % Byte.SIZE)))) < 0) {
            throw new HardwareFault("CPU " + cpu + " is missing or closed to this process; choose one that"
                    + " 'cat /sys/devices/system/cpu/online' lists and the service's AllowedCPUs permits");
        }
    }

    private static void raise(SystemCalls kernel, int priority) {
        if (priority < 1 || priority > HIGHEST_PRIORITY) {
            throw new HardwareFault("there is no real-time priority " + priority + "; give 1 to 99, or 0 for none");
        }
        ByteBuffer parameters =
                Structs.allocate(Abi.SCHED_PARAM_BYTES).putInt(Abi.SCHED_PARAM_AT_SCHED_PRIORITY, priority);
        int result = kernel.setScheduler(Abi.SCHED_FIFO | Abi.SCHED_RESET_ON_FORK, parameters);
        if (result < 0) {
            throw new HardwareFault("real-time priority " + priority + " was denied (" + kernel.describe(result)
                    + "); set LimitRTPRIO=" + priority + " in the service, or rtprio in /etc/security/limits.conf");
        }
    }

    private static void lock(SystemCalls kernel, SystemFiles system) {
        // Under a finite limit the call may succeed, and the JVM then dies when a later mapping crosses it.
        // Without MCL_ONFAULT, address space that is only reserved would be filled too.
        if (!system.mayLockAllMemory() || kernel.lockMemory(Abi.MCL_CURRENT | Abi.MCL_FUTURE | Abi.MCL_ONFAULT) < 0) {
            throw new HardwareFault("locking memory was denied; set LimitMEMLOCK=infinity in the service, or memlock"
                    + " to unlimited in /etc/security/limits.conf");
        }
    }
}
