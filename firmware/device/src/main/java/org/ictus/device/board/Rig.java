package org.ictus.device.board;

import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.ictus.device.profile.Hardware;
import org.ictus.hal.OutputLine;
import org.ictus.hal.Pins;
import org.ictus.hal.Watchdog;
import org.ictus.hal.driver.Acquisition;
import org.ictus.hal.emulator.EmulatedPorts;
import org.ictus.hal.linux.LinuxPorts;
import org.ictus.hal.linux.RealTime;
import org.ictus.hal.linux.Watchdogs;
import org.ictus.hal.port.HardwareFault;
import org.ictus.hal.port.Ports;

/** A profile's converter, running, with the ports that it hangs on: real ones, or emulated ones in simulated time. */
public final class Rig implements AutoCloseable {
    /** The longest that a Pi allows, since an SD card can hold the journal up for seconds. */
    private static final int WATCHDOG_SECONDS = 15;

    private final String name;
    private final Hardware hardware;
    private final Ports ports;
    /** The same ports, if they are real. Only then is there a kernel to ask for priority, a light and a watchdog. */
    private final Optional<LinuxPorts> real;

    private final Consumer<String> warnings;
    private final Pins pins;
    private final Acquisition acquisition;

    private Rig(String name, Hardware hardware, Ports ports, Optional<LinuxPorts> real, Consumer<String> warnings) {
        this.name = name;
        this.hardware = hardware;
        this.ports = ports;
        this.real = real;
        this.warnings = warnings;
        // A line can keep its level after its process has died, so the outputs are taken, and lowered, first.
        this.pins = openPins(hardware.lines(), ports);
        if (real.isPresent()) {
            Hardware.Timing timing = hardware.timing();
            if (timing.lockMemory()) {
                RealTime.lockMemory().forEach(warnings);
            }
            Runnable entry = () -> RealTime.enter(timing.samplerPriority(), timing.samplerCpu())
                    .forEach(warnings);
            this.acquisition = Acquisition.onThread(hardware.hookup(), hardware.sampling(), ports, entry);
        } else {
            this.acquisition = Acquisition.interleaved(hardware.hookup(), hardware.sampling(), ports);
        }
    }

    /**
     * Throws a {@link HardwareFault} if anything is missing.
     *
     * @param warnings hears of what only makes the timing worse, on any thread
     */
    public static Rig real(Hardware hardware, Consumer<String> warnings) {
        LinuxPorts ports = new LinuxPorts();
        try {
            return new Rig(hardware.hookup().name(), hardware, ports, Optional.of(ports), warnings);
        } catch (HardwareFault fault) {
            ports.close();
            throw fault;
        }
    }

    /** {@code signal} completes "emulated MCP3208, with". */
    public static Rig emulated(Hardware hardware, EmulatedPorts ports, String signal) {
        String name = "emulated " + hardware.hookup().name() + ", with " + signal;
        return new Rig(name, hardware, ports, Optional.empty(), unused -> {});
    }

    /** Says whether it is emulated. */
    public String name() {
        return name;
    }

    public Hardware hardware() {
        return hardware;
    }

    public Pins pins() {
        return pins;
    }

    public Acquisition acquisition() {
        return acquisition;
    }

    /** Gives the calling thread the control thread's priority and processor. */
    public void enterControlThread() {
        if (real.isPresent()) {
            RealTime.enter(hardware.timing().priority(), hardware.timing().controlCpu())
                    .forEach(warnings);
        }
    }

    String serial() {
        return real.map(LinuxPorts::serial).orElse("");
    }

    OutputLine openStatusLight() {
        OptionalInt gpio = hardware.lines().statusLight();
        return real.isPresent() && gpio.isPresent() ? real.get().openStatusLight(gpio.getAsInt()) : output(gpio, ports);
    }

    /** The board's own watchdog runs until it is closed. */
    Optional<Watchdog> openWatchdog() {
        return hardware.watchdog()
                .filter(unused -> real.isPresent())
                .map(device -> Watchdogs.hardware(device, WATCHDOG_SECONDS));
    }

    @Override
    public void close() {
        try (ports) {
            pins.allOff();
            acquisition.close();
        }
    }

    private static Pins openPins(Hardware.Lines lines, Ports ports) {
        return new Pins(
                output(lines.first(), ports),
                output(lines.second(), ports),
                lines.stop().isPresent() ? ports.openInput(lines.stop().getAsInt()) : Pins.UNCONNECTED.stop());
    }

    private static OutputLine output(OptionalInt gpio, Ports ports) {
        return gpio.isPresent() ? ports.openOutput(gpio.getAsInt()) : Pins.UNCONNECTED.first();
    }
}
