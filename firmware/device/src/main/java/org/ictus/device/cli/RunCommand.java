package org.ictus.device.cli;

import org.ictus.device.board.Emulation;
import org.ictus.device.board.Rig;
import org.ictus.device.board.RigBoard;
import org.ictus.device.profile.Hardware;
import org.ictus.device.profile.Profile;
import org.ictus.hal.Board;
import org.ictus.hal.Clock;
import org.ictus.hal.Storage;
import org.ictus.hal.emulator.EmulatedPorts;
import org.ictus.hal.emulator.Flaw;
import org.ictus.hal.emulator.Flaws;
import org.ictus.hal.sim.PacedClock;
import org.ictus.hal.system.SystemClock;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "run",
        description = {
            "Runs the firmware until it is interrupted.",
            "It starts disarmed, and prints each event once it is safely in the journal."
        },
        footer = "  ictus-device run --profile /etc/ictus/profile.toml --id cage3 --state /var/lib/ictus")
final class RunCommand implements Runnable {
    private static final double NOISE_COUNTS = 100;

    @Spec
    private CommandSpec spec;

    @Mixin
    private DeviceOptions options;

    @Option(names = "--emulate", description = "Touch no hardware: emulate the converter, with noise at its inputs.")
    private boolean emulate;

    @Override
    public void run() {
        Profile profile = options.profile();
        Hardware hardware = profile.requireHardware();
        options.run(
                profile,
                emulate
                        ? new Noise(hardware)
                        : new RealRig(hardware, spec.commandLine().getErr()));
    }

    private record Noise(Hardware hardware) implements DeviceOptions.Setup {
        @Override
        public Board open(Storage storage) {
            Clock clock = new PacedClock(new SystemClock(), 1);
            EmulatedPorts ports = Emulation.of(
                    hardware, clock, (channel, nanos) -> 0, Flaws.NONE.with(Flaw.NOISE_COUNTS, NOISE_COUNTS));
            return RigBoard.on(Rig.emulated(hardware, ports, "noise"), storage);
        }

        @Override
        public boolean simulatedTime() {
            return true;
        }
    }
}
