package org.ictus.host.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Optional;
import org.ictus.device.board.RigBoard;
import org.ictus.device.cli.DeviceOptions;
import org.ictus.device.cli.RealRig;
import org.ictus.device.main.Firmware;
import org.ictus.device.profile.Profile;
import org.ictus.hal.Board;
import org.ictus.hal.Clock;
import org.ictus.hal.Storage;
import org.ictus.hal.sim.PacedClock;
import org.ictus.hal.system.SystemClock;
import org.ictus.host.simulation.EmulatedCage;
import org.ictus.host.simulation.Panel;
import org.ictus.host.simulation.VirtualBoard;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "device",
        description = {
            "Runs the firmware until it is interrupted, on the profile's hardware or on a simulated board.",
            "It starts disarmed, and prints each event once it is safely in the journal."
        },
        footer = "  ictus device --profile 12bit-200hz --id cage3 --state cage3")
final class DeviceCommand extends Subcommand {

    @Mixin
    private DeviceOptions options;

    @Mixin
    private SourceOptions source;

    @Option(names = "--console", description = "Obey lines on standard input: " + DeviceConsole.COMMANDS + ".")
    private boolean console;

    @Option(
            names = "--speed",
            paramLabel = "N",
            description = "Run in simulated time, at most N times as fast as real.")
    private @Nullable Double speed;

    @Override
    public void run() {
        Profile profile = options.profile();
        if (profile.hardware().isEmpty() || source.given()) {
            options.run(profile, new Simulated(profile));
        } else if (speed != null || console) {
            throw wrongUsage("--speed and --console are for a simulated board; add --source, or leave them out.");
        } else {
            options.run(profile, new RealRig(profile.hardware().get(), err()));
        }
    }

    private final class Simulated implements DeviceOptions.Setup {
        private final Profile profile;
        private Optional<Panel> panel = Optional.empty();

        Simulated(Profile profile) {
            this.profile = profile;
        }

        @Override
        public Board open(Storage storage) {
            Clock clock = simulatedTime()
                    ? new PacedClock(new SystemClock(), within("--speed", speed == null ? 1 : speed, 0.01, 1e4))
                    : new SystemClock();
            if (profile.hardware().isPresent()) {
                EmulatedCage cage = source.emulatedCage(profile.hardware().get(), clock, DeviceCommand.this);
                panel = Optional.of(cage);
                return RigBoard.on(cage.rig(), storage);
            }
            VirtualBoard board = source.idealBoard(profile.converter(), clock, storage, DeviceCommand.this);
            panel = Optional.of(board);
            return board;
        }

        @Override
        public boolean simulatedTime() {
            return speed != null || profile.hardware().isPresent();
        }

        @Override
        public void confirmed(ObjectNode record) {
            panel.orElseThrow().follow(record);
        }

        @Override
        public void started(Firmware firmware) {
            if (console) {
                new DeviceConsole(firmware, panel.orElseThrow(), DeviceCommand.this).start(System.in);
            }
        }
    }
}
