package org.ictus.host.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ictus.device.file.ImageFile;
import org.ictus.device.therapy.TherapyFile;
import org.ictus.host.recording.Recording;
import org.ictus.host.remote.Changes;
import org.ictus.host.remote.Operator;
import org.ictus.host.replay.Playback;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "diff",
        description = {
            "Shows how two images differ, in physical units, and with --on which alarms are gained, lost and moved.",
            "Lines of the first start with -, and lines of the second with +. It needs no device."
        },
        footer = "  ictus diff rat7.ictus rat7-strict.ictus --on rat7/test")
final class DiffCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "IMAGE", description = "The image before the change.")
    private Path beforeFile;

    @Parameters(index = "1", paramLabel = "IMAGE", description = "The image after it.")
    private Path afterFile;

    @Option(
            names = "--on",
            arity = "1..*",
            paramLabel = "PATH",
            description = "Replay these recordings, or folders of them, with both.")
    private List<Path> paths = new ArrayList<>();

    @Mixin
    private UnitOption unit;

    @Mixin
    private LabelOptions unusedLabels;

    @Override
    public void run() {
        ImageFile before = ImageFile.read(beforeFile);
        ImageFile after = ImageFile.read(afterFile);
        List<Recording> recordings = paths.isEmpty() ? List.of() : openAll(paths);
        List<String> changes = Changes.between(Optional.of(load(before)), load(after));
        if (changes.isEmpty()) {
            out().println("The images are the same.");
        }
        changes.forEach(out()::println);
        if (!recordings.isEmpty()) {
            Changes.onRecordings(
                            Optional.of(before),
                            after,
                            recordings,
                            signal -> new Playback(signal, unit.assumed(), this))
                    .forEach(out()::println);
        }
    }

    private static Operator.Load load(ImageFile image) {
        return new Operator.Load(image, TherapyFile.forImage(image, null));
    }
}
