package org.ictus.host.cli;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.ictus.core.pipeline.PipelineSpec;
import org.ictus.device.file.ImageFile;
import org.ictus.device.file.Output;
import org.ictus.device.file.WholeFile;
import org.ictus.host.recording.Recording;
import org.ictus.host.replay.ImageVector;
import org.ictus.host.replay.Playback;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "vectors",
        description = {
            "Prints the test vector of an image's detector on a recording, for checking a port of the core.",
            "It holds the image's integers, every frame of counts, and every score and alarm. See docs/test-vectors.md."
        },
        footer = {
            "  ictus vectors rat7.ictus rat7.edf --seconds 120 --out rat7.txt",
            "  python3 test-vectors/check.py rat7.txt"
        })
final class VectorsCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "IMAGE", description = "A file from 'ictus train' or 'ictus build'.")
    private Path imageFile;

    @Parameters(index = "1", paramLabel = "RECORDING", description = "One recording.")
    private Path file;

    @Option(names = "--out", paramLabel = "FILE", description = "Default: standard output.")
    private @Nullable Path target;

    @Option(names = "--seconds", paramLabel = "S", description = "Only the first so many. Default: all.")
    private @Nullable Double seconds;

    @Mixin
    private UnitOption unit;

    @Mixin
    private LabelOptions unusedLabels;

    @Override
    public void run() {
        ImageFile image = ImageFile.read(imageFile);
        PipelineSpec spec = image.image().pipeline();
        long endFrame = seconds == null
                ? Long.MAX_VALUE
                : Math.round(within("--seconds", seconds, 1, 1e7)
                        * spec.signal().converter().rateHz());
        Recording recording = open(file);
        Playback playback = new Playback(spec.signal(), unit.assumed(), this);
        playback.requirePlayable(List.of(recording));
        if (spec.prediction().isPresent()) {
            warn(imageFile
                    + ": the vector checks its detector alone; check a port of its predictor"
                    + " against the files in test-vectors.");
        }
        Path path = target;
        if (path == null) {
            new ImageVector(spec, out()).write(recording, playback, endFrame);
            return;
        }
        Output.file(path, origin(List.of(recording), image.sha256()), this::warn)
                .write(() -> WholeFile.write(
                        path,
                        stream -> new ImageVector(spec, new PrintWriter(stream, false, StandardCharsets.US_ASCII))
                                .write(recording, playback, endFrame)));
        out().println("Wrote " + path + ".");
    }
}
