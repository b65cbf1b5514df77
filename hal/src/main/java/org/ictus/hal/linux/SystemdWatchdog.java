package org.ictus.hal.linux;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongSupplier;
import org.ictus.hal.Watchdog;
import org.ictus.hal.port.HardwareFault;

/** The protocol of sd_notify(3), which is a line in a Unix datagram. Java 17 has no such sockets. */
final class SystemdWatchdog implements Watchdog {
    /** systemd asks for two a period. Four leave room for the time between feeds. */
    private static final int PINGS_A_PERIOD = 4;

    private final SystemCalls kernel;
    private final String socketName;
    private final ByteBuffer address;
    private final OpenDescriptor socket;
    private final LongSupplier nanoTime;
    private final long periodNanos;
    private final ByteBuffer ping = Structs.ofText("WATCHDOG=1");
    private boolean ready;
    private long pingDueNanos;

    private SystemdWatchdog(String socketName, long periodNanos, LongSupplier nanoTime) {
        this.socketName = socketName;
        this.periodNanos = periodNanos;
        this.nanoTime = nanoTime;
        kernel = SystemCalls.needFor("systemd's watchdog");
        address = address(socketName);
        int fd = kernel.openUnixDatagrams();
        if (fd < 0) {
            throw unreachable(fd);
        }
        socket = new OpenDescriptor(kernel, fd);
        pingDueNanos = nanoTime.getAsLong();
    }

    static Optional<Watchdog> from(Map<String, String> environment, LongSupplier nanoTime) {
        String socketName = environment.getOrDefault("NOTIFY_SOCKET", "");
        return socketName.isEmpty()
                ? Optional.empty()
                : Optional.of(new SystemdWatchdog(socketName, periodNanos(environment), nanoTime));
    }

    /** Zero if no pings are wanted from this process. */
    private static long periodNanos(Map<String, String> environment) {
        String self = Long.toString(ProcessHandle.current().pid());
        String micros = environment.getOrDefault("WATCHDOG_USEC", "");
        return micros.matches("\\d{1,15}")
                        && environment.getOrDefault("WATCHDOG_PID", self).equals(self)
                ? Long.parseLong(micros) * 1000
                : 0;
    }

    /** Exactly as long as the name, because in an abstract name even a trailing NUL counts. */
    private static ByteBuffer address(String socketName) {
        byte[] name = socketName.getBytes(StandardCharsets.UTF_8);
        int bytes = Abi.SOCKADDR_UN_AT_SUN_PATH + name.length;
        if ((name[0] != '/' && name[0] != '@') || bytes > Abi.SOCKADDR_UN_BYTES) {
            throw new HardwareFault("NOTIFY_SOCKET is '" + socketName + "', which is not a Unix socket's address;"
                    + " unset it, or leave it to systemd");
        }
        if (name[0] == '@') {
            name[0] = 0;
        }
        return Structs.allocate(bytes)
                .putShort(Abi.SOCKADDR_UN_AT_SUN_FAMILY, (short) Abi.AF_UNIX)
                .put(Abi.SOCKADDR_UN_AT_SUN_PATH, name);
    }

    private HardwareFault unreachable(int result) {
        return new HardwareFault("systemd cannot be reached at " + socketName + " (" + kernel.describe(result)
                + "); allow the service AF_UNIX, or unset NOTIFY_SOCKET if systemd did not start this");
    }

    /** What does not go is tried again at the next feed: systemd's queue may be full, or systemd re-executing. */
    @Override
    public synchronized void feed() {
        if (!socket.isOpen()) {
            return;
        }
        if (!ready) {
            int result = kernel.send(socket.fd(), Structs.ofText("READY=1"), address);
            if (result < 0 && result != -Abi.EAGAIN) {
                throw unreachable(result);
            }
            ready = result >= 0;
        }
        long nowNanos = nanoTime.getAsLong();
        if (ready && periodNanos > 0 && nowNanos - pingDueNanos >= 0 && kernel.send(socket.fd(), ping, address) >= 0) {
            pingDueNanos = nowNanos + periodNanos / PINGS_A_PERIOD;
        }
    }

    @Override
    public synchronized void close() {
        if (socket.isOpen()) {
            kernel.send(socket.fd(), Structs.ofText("STOPPING=1"), address);
            socket.close();
        }
    }
}
