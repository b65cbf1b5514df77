package org.ictus.host.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.ictus.core.Refusal;
import org.ictus.host.convert.Conversion;
import org.ictus.host.recording.Recording;
import org.ictus.host.recording.RecordingFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "convert",
        description = {
            "Writes a recording of any format as EDF+, without resampling it.",
            "Annotations are copied, and labels are written beside"
                    + " the new file. A name that ends in .bdf keeps 24 bits."
        },
        footer = "  ictus convert rat7.dat --sample-rate 2000 --channel-count 4 --uv-per-count 0.195 --out rat7.edf")
final class ConvertCommand extends Subcommand {
    @Parameters(paramLabel = "PATH", description = "A recording, or a folder of them.")
    private Path path;

    @Option(
            names = "--out",
            required = true,
            paramLabel = "FILE.edf|DIR",
            description = "A new file, or a folder for several.")
    private Path target;

    @Option(
            names = "--channels",
            paramLabel = "NAME",
            split = ",",
            description = "The signals to keep, of any unit. Default: all voltages but auxiliary inputs.")
    private List<String> channels = new ArrayList<>();

    @Mixin
    private UnitOption unit;

    @Mixin
    private LabelOptions unusedLabels;

    @Override
    public void run() {
        List<Recording> recordings = openAll(List.of(path));
        boolean oneFile = String.valueOf(target.getFileName()).matches("(?i).*\\.[eb]df");
        if (oneFile && recordings.size() > 1) {
            throw new Refusal(path + ": holds " + recordings.size() + " recordings; give a folder to --out.");
        }
        new Conversion(channels, unit.assumed(), out()::println, this::warn)
                .run(recordings, recording -> oneFile ? target : inFolder(recording));
    }

    private Path inFolder(Recording recording) {
        Path relative = Files.isDirectory(path) ? path.relativize(recording.path()) : Path.of(".");
        return target.resolve(relative.resolveSibling(RecordingFiles.stem(recording.path()) + ".edf"));
    }
}
