package org.ictus.hal.linux;

import com.sun.jna.Native;
import java.nio.ByteBuffer;
import org.ictus.hal.port.HardwareFault;

/**
 * The system calls, for any thread. Each returns its result, or minus the error number. Buffers come from {@link
 * Structs}, and no call that takes only numbers and buffers allocates. Tests override calls to stand in for devices.
 */
class SystemCalls {
    static boolean isLinux() {
        return System.getProperty("os.name").equals("Linux");
    }

    /** The real one, or a fault that says why {@code purpose} is out of reach. */
    static SystemCalls needFor(String purpose) {
        if (!isLinux()) {
            throw new HardwareFault(purpose + " needs Linux, and this is " + System.getProperty("os.name")
                    + "; run this on the board, or choose a profile that needs no hardware");
        }
        try {
            Libc.load();
        } catch (LinkageError e) {
            throw new HardwareFault(
                    purpose + " needs JNA's native library, which would not load; give Java -Djna.tmpdir=FOLDER with a"
                            + " folder that may be written and is not mounted noexec",
                    e);
        }
        return new SystemCalls();
    }

    int open(String path, int flags) {
        return result(Libc.open(path, flags | Abi.O_CLOEXEC, 0));
    }

    int close(int fd) {
        return result(Libc.close(fd));
    }

    int ioctl(int fd, int request, ByteBuffer argument) {
        return result(Libc.ioctl(fd, request, argument));
    }

    int read(int fd, ByteBuffer into, int bytes) {
        return result(Libc.read(fd, into, bytes));
    }

    int write(int fd, ByteBuffer from, int bytes) {
        return result(Libc.write(fd, from, bytes));
    }

    int tryLock(int fd) {
        return result(Libc.flock(fd, Abi.LOCK_EX | Abi.LOCK_NB));
    }

    int discardQueued(int fd) {
        return result(Libc.tcflush(fd, Abi.TCIOFLUSH));
    }

    int openUnixDatagrams() {
        return result(Libc.socket(Abi.AF_UNIX, Abi.SOCK_DGRAM | Abi.SOCK_NONBLOCK | Abi.SOCK_CLOEXEC, 0));
    }

    int send(int fd, ByteBuffer message, ByteBuffer address) {
        return result(Libc.sendto(fd, message, message.capacity(), 0, address, address.capacity()));
    }

    int sleepUntil(ByteBuffer timespec) {
        // Unlike the others, this one returns its error number.
        return -Libc.clockNanosleep(Abi.CLOCK_MONOTONIC, Abi.TIMER_ABSTIME, timespec, timespec);
    }

    /** Of the calling thread. */
    int setScheduler(int policy, ByteBuffer parameters) {
        return result(Libc.schedSetscheduler(0, policy, parameters));
    }

    /** Of the calling thread. */
    int setAffinity(ByteBuffer cpus) {
        return result(Libc.schedSetaffinity(0, cpus.capacity(), cpus));
    }

    int lockMemory(int flags) {
        return result(Libc.mlockall(flags));
    }

    /** The C library's words for a failed result. */
    final String describe(int result) {
        return Libc.strerror(-result);
    }

    private static int result(int returned) {
        return returned < 0 ? -Native.getLastError() : returned;
    }
}
