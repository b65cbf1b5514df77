package org.ictus.host.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.ictus.core.Refusal;
import org.ictus.device.file.Origin;
import org.ictus.device.file.Output;
import org.ictus.device.profile.Profile;
import org.ictus.device.profile.Profiles;
import org.ictus.host.animal.AnimalSettings;
import org.ictus.host.label.EventsFile;
import org.ictus.host.simulation.AnimalRecording;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "animal",
        description = "Records a virtual animal: synthetic EEG as EDF+, with its true seizures as labels.",
        footer = "  ictus animal --profile 12bit-200hz --hours 4 --out rat/train/day0.edf")
final class AnimalCommand extends Subcommand {
    private static final int MAX_HOURS = 24 * 31;

    @Option(names = "--profile", required = true, paramLabel = "NAME", description = "The converter to record with.")
    private String profileName;

    @Option(names = "--out", required = true, paramLabel = "FILE.edf", description = "A new file.")
    private Path file;

    @Option(names = "--hours", paramLabel = "H", defaultValue = "1", description = "Default: 1.")
    private double hours;

    @Mixin
    private AnimalOptions animal;

    @Override
    public void run() {
        int seconds = (int) Math.round(within("--hours", hours, 0.001, MAX_HOURS) * 3600);
        Profile profile = Profiles.load(profileName);
        AnimalSettings settings = animal.settings(0);
        profile.requireChannels(settings.channels());
        for (Path written : List.of(file, EventsFile.beside(file))) {
            if (Files.exists(written)) {
                throw new Refusal(written + ": exists, and synthetic data must not replace it; choose another name.");
            }
        }
        AnimalRecording recording = Output.folder(file.resolveSibling(""), Origin.UNREPEATABLE, this::warn)
                .writeAndGet(() -> AnimalRecording.write(file, settings, profile.converter(), seconds, this));
        out().println("Wrote " + file + " and " + EventsFile.beside(file) + ". Synthetic seizures: "
                + recording.seizures().size() + ".");
    }
}
