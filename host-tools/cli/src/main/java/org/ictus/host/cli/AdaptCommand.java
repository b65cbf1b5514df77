package org.ictus.host.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.ictus.core.Refusal;
import org.ictus.device.file.ImageFile;
import org.ictus.device.file.Origin;
import org.ictus.device.file.Output;
import org.ictus.device.profile.Profiles;
import org.ictus.host.adapt.Adaptation;
import org.ictus.host.recording.Recording;
import org.ictus.host.train.ImageText;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "adapt",
        description = {
            "Carries an image to another rig, gain or rate, or to a fresh baseline, and says what changed.",
            "It needs no labels, and keeps the rules, the subject and the therapy."
        },
        footer = "  ictus adapt rat7.ictus --baseline rat7/week4.edf --out rat7-week4.ictus")
final class AdaptCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "IMAGE", description = "A file from 'ictus train' or 'ictus build'.")
    private Path file;

    @Option(names = "--out", required = true, paramLabel = "IMAGE", description = "The image to write.")
    private Path target;

    @Option(names = "--profile", paramLabel = "NAME", description = "The rig that it is to run on.")
    private @Nullable String profileName;

    @Option(
            names = "--baseline",
            arity = "1..*",
            paramLabel = "PATH",
            description = "Fresh recordings, or folders of them. They may hold seizures and artefacts.")
    private List<Path> baseline = new ArrayList<>();

    @Option(
            names = "--gain",
            paramLabel = "FACTOR",
            description = "How many times larger the signal has become in µV, if you know.")
    private @Nullable Double gain;

    @Option(
            names = "--reference",
            arity = "1..*",
            paramLabel = "PATH",
            description = "Recordings from the time of training, to find the gain for waves, formulas and absolute"
                    + " thresholds.")
    private List<Path> reference = new ArrayList<>();

    @Option(names = "--without-predictor", description = "Carry the detector alone.")
    private boolean withoutPredictor;

    @Mixin
    private UnitOption unit;

    @Override
    public void run() {
        if (profileName == null && baseline.isEmpty() && gain == null) {
            throw wrongUsage("nothing to adapt to; give --profile, --baseline or --gain.");
        }
        if (!reference.isEmpty() && (baseline.isEmpty() || gain != null)) {
            throw wrongUsage("--reference goes with --baseline, in place of --gain.");
        }
        OptionalDouble factor =
                gain == null ? OptionalDouble.empty() : OptionalDouble.of(within("--gain", gain, 0.01, 100));
        ImageFile.requireReplaceable(target);
        ImageFile original = ImageFile.read(file);
        Adaptation adaptation = new Adaptation(
                profileName == null ? null : Profiles.load(profileName),
                recordings(baseline),
                recordings(reference),
                factor,
                withoutPredictor,
                unit.assumed());
        Adaptation.Result result;
        try {
            result = adaptation.of(original, this);
        } catch (Refusal cause) {
            throw cause.at(file);
        }
        Output.file(target, Origin.of("adapt", List.of(file)), this::warn)
                .write(() -> result.image().write(target));
        result.image().image().identity().ifPresent(next -> out().println(ImageText.line("Subject", next.describe())));
        result.changes().forEach(out()::println);
        out().println("Wrote " + target + ".");
    }

    private List<Recording> recordings(List<Path> paths) {
        return paths.isEmpty() ? List.of() : openAll(paths);
    }
}
