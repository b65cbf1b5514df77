package org.ictus.hal.linux;

import com.pi4j.plugin.gpiod.provider.gpio.digital.GpioDDigitalOutputProvider;
import com.sun.jna.Native;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import org.ictus.hal.Clock;
import org.ictus.hal.InputLine;
import org.ictus.hal.OutputLine;
import org.ictus.hal.port.ByteStream;
import org.ictus.hal.port.Ports;
import org.ictus.hal.port.SpiBus;
import org.ictus.hal.system.SystemClock;

/**
 * The real buses and lines of a Raspberry Pi. Any thread may open and close. Each device and line can be open only
 * once, whether in this process or another. TCP and the clock also work where there is no Linux.
 */
public final class LinuxPorts implements Ports {
    private final Function<String, SystemCalls> kernelFor;
    private final SystemFiles system;
    private final Clock clock;
    private final Deque<Resource> opened = new ArrayDeque<>();
    private boolean closed;

    public LinuxPorts() {
        this(SystemCalls::needFor, SystemFiles.THIS);
    }

    LinuxPorts(Function<String, SystemCalls> kernelFor, SystemFiles system) {
        this.kernelFor = kernelFor;
        this.system = system;
        clock = SystemCalls.isLinux()
                ? new MonotonicClock(kernelFor.apply("the sample clock"), Native.LONG_SIZE)
                : new SystemClock();
    }

    /** The board's serial number from its device tree, or nothing. */
    public String serial() {
        return system.find("/proc/device-tree/serial-number", "^(\\w{1,64})$").orElse("");
    }

    @Override
    public Clock clock() {
        return clock;
    }

    @Override
    public SpiBus openSpi(String device, int mode, int speedHz) {
        return keep(new Spidev(kernelFor.apply(device), device, mode, speedHz, system.spiBufferBytes()));
    }

    @Override
    public OutputLine openOutput(int gpio) {
        try (GpioChip chip = chip(gpio)) {
            return keep(chip.output(gpio));
        }
    }

    @Override
    public InputLine openInput(int gpio) {
        try (GpioChip chip = chip(gpio)) {
            return keep(chip.input(gpio));
        }
    }

    /** A line that starts and ends low, driven through Pi4J. It allocates and locks: never for the control thread. */
    public OutputLine openStatusLight(int gpio) {
        try (GpioChip chip = chip(gpio)) {
            // Taken and given back first, since Pi4J does not say whether a line is missing, forbidden or busy.
            chip.output(gpio).close();
        }
        return keep(StatusLight.open(GpioDDigitalOutputProvider.newInstance(), gpio));
    }

    @Override
    public ByteStream openSerial(String device, int baud) {
        return keep(new SerialPort(kernelFor.apply(device), device, baud));
    }

    @Override
    public ByteStream openTcp(String host, int port) {
        return keep(TcpStream.connect(host, port));
    }

    private GpioChip chip(int gpio) {
        return GpioChip.find(kernelFor.apply("GPIO " + gpio), system, gpio);
    }

    /** Takes what is already open, so that a slow connection never holds up {@link #close}. */
    private <T extends Resource> T keep(T resource) {
        synchronized (this) {
            if (closed) {
                resource.close();
                throw new IllegalStateException("the ports have been closed");
            }
            // A stream may be opened again every second for weeks.
            opened.removeIf(earlier -> !earlier.isOpen());
            // Outputs are closed first, so that nothing else can delay their going low.
            if (resource instanceof GpioOutput) {
                opened.addFirst(resource);
            } else {
                opened.addLast(resource);
            }
        }
        return resource;
    }

    /** Releases everything even if something fails, and then throws the first failure. */
    @Override
    public synchronized void close() {
        closed = true;
        List<RuntimeException> failures = new ArrayList<>();
        while (!opened.isEmpty()) {
            try {
                opened.removeFirst().close();
            } catch (RuntimeException e) {
                failures.add(e);
            }
        }
        if (!failures.isEmpty()) {
            throw failures.get(0);
        }
    }
}
