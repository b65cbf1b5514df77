package org.ictus.device.board;

import java.util.stream.IntStream;
import org.ictus.core.signal.SignalSpec;
import org.ictus.device.profile.Hardware;
import org.ictus.hal.Clock;
import org.ictus.hal.emulator.EmulatedPorts;
import org.ictus.hal.emulator.Flaws;
import org.ictus.hal.emulator.Voltages;

/** An emulated chip, wired as a profile says, behind the amplifier that the profile's count implies. */
public final class Emulation {

    private Emulation() {}

    /** The stop switch is closed. {@code electrodes} is asked by a channel's place in the profile. */
    public static EmulatedPorts of(Hardware hardware, Clock clock, Voltages electrodes, Flaws flaws) {
        int[] columns = IntStream.range(0, SignalSpec.MAX_CHANNELS)
                .map(hardware.sampling().inputs()::indexOf)
                .toArray();
        // Inputs that the profile does not use are grounded.
        Voltages inputs = (input, nanos) -> columns[input] < 0 ? 0 : electrodes.volts(columns[input], nanos);
        EmulatedPorts ports = hardware.hookup().emulator(hardware.sampling(), clock, inputs, flaws);
        hardware.lines().stop().ifPresent(gpio -> ports.drive(gpio, false));
        return ports;
    }
}
