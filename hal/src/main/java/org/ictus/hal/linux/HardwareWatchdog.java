package org.ictus.hal.linux;

import java.nio.ByteBuffer;
import org.ictus.hal.Watchdog;
import org.ictus.hal.port.HardwareFault;

/** A watchdog device. Opening arms it, and a process that dies without closing it leaves it armed. */
final class HardwareWatchdog implements Watchdog {
    private final SystemCalls kernel;
    private final String device;
    private final OpenDescriptor file;
    private final ByteBuffer unused = Structs.ofInt(0);

    HardwareWatchdog(SystemCalls kernel, String device, int timeoutSeconds) {
        this.kernel = kernel;
        this.device = device;
        if (timeoutSeconds < 1) {
            throw badTimeout(timeoutSeconds);
        }
        file = OpenDescriptor.open(kernel, DeviceKind.WATCHDOG, device, Abi.O_WRONLY | Abi.O_NOCTTY | Abi.O_NONBLOCK);
        int result = file.ioctl(Abi.WDIOC_GETSUPPORT, Structs.allocate(Abi.WATCHDOG_INFO_BYTES));
        if (result < 0) {
            // Every watchdog answers that, so this is some other file, which must not be written to.
            file.close();
            throw DeviceKind.WATCHDOG.fault(kernel, device, result);
        }
        if (file.ioctl(Abi.WDIOC_SETTIMEOUT, Structs.ofInt(timeoutSeconds)) < 0) {
            close();
            throw badTimeout(timeoutSeconds);
        }
    }

    private HardwareFault badTimeout(int timeoutSeconds) {
        return new HardwareFault(
                device + " cannot time " + timeoutSeconds + " s; on a Raspberry Pi give 1 to 15 seconds");
    }

    @Override
    public synchronized void feed() {
        int result = file.isOpen() ? file.ioctl(Abi.WDIOC_KEEPALIVE, unused) : 0;
        if (result < 0) {
            throw DeviceKind.WATCHDOG.fault(kernel, device, result);
        }
    }

    @Override
    public synchronized void close() {
        if (file.isOpen()) {
            // The kernel disarms only if this letter was the last thing written.
            kernel.write(file.fd(), Structs.ofText("V"), 1);
            file.close();
        }
    }
}
