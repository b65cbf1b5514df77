package org.ictus.host.bench;

import java.util.concurrent.atomic.AtomicBoolean;
import org.ictus.core.signal.Converter;
import org.ictus.device.board.Emulation;
import org.ictus.device.board.Rig;
import org.ictus.device.profile.Hardware;
import org.ictus.device.units.Units;
import org.ictus.hal.emulator.EmulatedPorts;
import org.ictus.hal.emulator.Flaws;
import org.ictus.hal.emulator.Voltages;
import org.ictus.hal.sim.SimulatedClock;

/** An emulated chip in simulated time, wired as a test asks: shorted, to a perfect generator, or looped back. */
public final class EmulatedBench {
    private static final double LOOPBACK_SHARE_OF_RANGE = 0.25;

    private EmulatedBench() {}

    public static Rig rig(Hardware hardware, Converter converter, Setup setup, Flaws flaws) {
        AtomicBoolean line = new AtomicBoolean();
        Voltages electrodes = (channel, nanos) -> 0;
        if (setup instanceof Setup.Sine sine) {
            int driven = hardware.column(sine.channel());
            electrodes = (channel, nanos) -> channel == driven
                    ? sine.peakMicrovolts() / 1e6 * StrictMath.sin(2 * Math.PI * sine.hz() * nanos / 1e9)
                    : 0;
        } else if (setup instanceof Setup.Loopback loopback) {
            int driven = hardware.column(loopback.channel());
            double volts = LOOPBACK_SHARE_OF_RANGE * converter.maxCount() * Units.microvoltsPerCount(converter) / 1e6;
            electrodes = (channel, nanos) -> channel == driven && line.get() ? volts : 0;
        }
        EmulatedPorts ports = Emulation.of(hardware, new SimulatedClock(), electrodes, flaws);
        hardware.lines().first().ifPresent(gpio -> ports.watch(gpio, line::set));
        return Rig.emulated(hardware, ports, "synthetic inputs");
    }
}
