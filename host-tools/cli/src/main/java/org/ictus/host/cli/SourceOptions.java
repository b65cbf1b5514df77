package org.ictus.host.cli;

import java.nio.file.Path;
import java.util.Optional;
import org.ictus.core.signal.Converter;
import org.ictus.device.profile.Hardware;
import org.ictus.hal.Clock;
import org.ictus.hal.Storage;
import org.ictus.host.recording.Recording;
import org.ictus.host.simulation.EmulatedCage;
import org.ictus.host.simulation.VirtualBoard;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What a simulated board is wired to. */
final class SourceOptions {
    private static final String ANIMAL = "animal";

    @Option(
            names = "--source",
            paramLabel = "animal|FILE",
            description = "Simulate the board, and emulate any chip. Default: the profile's hardware, else the animal.")
    private @Nullable String source;

    @Mixin
    private AnimalOptions animal;

    @Mixin
    private UnitOption unit;

    boolean given() {
        return source != null;
    }

    VirtualBoard idealBoard(Converter converter, Clock clock, Storage storage, Subcommand command) {
        return recording(command)
                .map(recording -> VirtualBoard.withRecording(clock, storage, converter, recording, unit.assumed()))
                .orElseGet(() -> VirtualBoard.withAnimal(clock, storage, converter, subject()));
    }

    EmulatedCage emulatedCage(Hardware hardware, Clock clock, Subcommand command) {
        return recording(command)
                .map(recording -> EmulatedCage.withRecording(hardware, clock, recording, unit.assumed()))
                .orElseGet(() -> EmulatedCage.withAnimal(hardware, clock, subject()));
    }

    private Optional<Recording> recording(Subcommand command) {
        return Optional.ofNullable(source)
                .filter(name -> !name.equals(ANIMAL))
                .map(name -> command.open(Path.of(name)));
    }

    private VirtualBoard.Subject subject() {
        return new VirtualBoard.Subject(animal.settings(1), Long.MAX_VALUE, seizure -> {});
    }
}
