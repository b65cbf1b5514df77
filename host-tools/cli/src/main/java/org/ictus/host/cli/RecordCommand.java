package org.ictus.host.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import org.ictus.core.Refusal;
import org.ictus.core.signal.Converter;
import org.ictus.device.board.Rig;
import org.ictus.device.file.Origin;
import org.ictus.device.file.Output;
import org.ictus.device.profile.Hardware;
import org.ictus.device.profile.Profile;
import org.ictus.device.profile.Profiles;
import org.ictus.device.run.ShutdownLatch;
import org.ictus.device.units.Units;
import org.ictus.hal.sim.SimulatedClock;
import org.ictus.host.live.LiveSignal;
import org.ictus.host.recording.Annotation;
import org.ictus.host.recording.EdfWriter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "record",
        description = "Saves what a rig's converter sees as EDF+. Ctrl-C ends it early and keeps what has come.",
        footer = "  ictus record --profile mcp3208 --seconds 3600 --out rat7/baseline.edf")
final class RecordCommand extends Subcommand {
    private static final double MAX_SECONDS = 7 * 86_400;

    /** The file is put together after the signal, which takes as long as copying it. */
    private static final Duration WRITING_PATIENCE = Duration.ofHours(1);

    @Option(names = "--profile", required = true, paramLabel = "NAME", description = "The rig.")
    private String profileName;

    @Option(names = "--seconds", required = true, paramLabel = "S", description = "How long, up to a week.")
    private double seconds;

    @Option(names = "--out", required = true, paramLabel = "FILE.edf", description = "It must not exist yet.")
    private Path target;

    @Mixin
    private SourceOptions source;

    @Override
    public void run() {
        Profile profile = Profiles.load(profileName);
        Hardware hardware = profile.requireHardware();
        Converter converter = profile.converter();
        long frames = Math.round(within("--seconds", seconds, 1, MAX_SECONDS) * converter.rateHz());
        // An animal's hours cannot be had again, so what can go wrong with the file is found out first.
        Refusal.unless(!Files.exists(target), target + ": exists; choose another name, or delete it.");
        requireRoom(2 * frames * hardware.names().size() * Short.BYTES);
        try (Rig rig = source.given()
                        ? source.emulatedCage(hardware, new SimulatedClock(), this)
                                .rig()
                        : Rig.real(hardware, this::warn);
                Task progress = start("Recording", frames)) {
            LiveSignal signal = new LiveSignal(rig, frames, progress);
            EdfWriter.Layout layout = new EdfWriter.Layout(
                    hardware.names(),
                    converter.rateHz(),
                    Units.microvoltsPerCount(converter),
                    converter.bits(),
                    Optional.of(LocalDateTime.now(ZoneId.systemDefault()).truncatedTo(ChronoUnit.SECONDS)));
            ShutdownLatch latch = new ShutdownLatch(signal::stop, WRITING_PATIENCE, () -> {});
            try (latch) {
                List<Annotation> notes = List.of(new Annotation(0, 0, "Recorded from " + rig.name()));
                Output.file(target, Origin.UNREPEATABLE, this::warn)
                        .write(() -> EdfWriter.write(target, layout, signal, notes));
                signal.warnings().forEach(this::warn);
                out().println("Wrote " + target + " from " + rig.name() + ": " + signal.summary() + ".");
            }
        }
    }

    private void requireRoom(long bytes) {
        Path folder = target.toAbsolutePath().getParent();
        while (folder != null && !Files.exists(folder)) {
            folder = folder.getParent();
        }
        long freeBytes = folder == null ? 0 : folder.toFile().getUsableSpace();
        Refusal.unless(
                bytes < freeBytes,
                target + ": needs " + bytes / 1_000_000 + " MB while it is written, but its disk has "
                        + freeBytes / 1_000_000 + " MB free; record less, or somewhere else.");
    }
}
