package org.ictus.host.bench;

import java.util.concurrent.atomic.AtomicBoolean;
import org.ictus.core.signal.Converter;
import org.ictus.device.board.Emulation;
import org.ictus.device.board.Rig;
import org.ictus.device.profile.Hardware;
import org.ictus.hal.emulator.EmulatedPorts;
import org.ictus.hal.emulator.Flaws;
import org.ictus.hal.emulator.Voltages;
import org.ictus.hal.sim.SimulatedClock;

/** An emulated chip in simulated time, wired as a test asks: shorted, to a perfect generator, or looped back. */
public final class EmulatedBench {

    private EmulatedBench() {}

    public static Rig rig(Hardware hardware, Converter converter, Setup setup, Flaws flaws) {
        AtomicBoolean line = new AtomicBoolean();
        Voltages electrodes = setup.emulate(hardware, converter, line::get);
        EmulatedPorts ports = Emulation.of(hardware, new SimulatedClock(), electrodes, flaws);
        hardware.lines().first().ifPresent(gpio -> ports.watch(gpio, line::set));
        return Rig.emulated(hardware, ports, "synthetic inputs");
    }
}
