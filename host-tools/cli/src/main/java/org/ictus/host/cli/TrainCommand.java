package org.ictus.host.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ictus.core.image.Image;
import org.ictus.core.predict.Outlook;
import org.ictus.device.file.ImageFile;
import org.ictus.device.file.Output;
import org.ictus.host.cohort.Figures;
import org.ictus.host.design.SignalDesign;
import org.ictus.host.predict.PredictionMethod;
import org.ictus.host.predict.PredictionTraining;
import org.ictus.host.predict.PredictorText;
import org.ictus.host.recording.Recording;
import org.ictus.host.replay.Playback;
import org.ictus.host.train.ImageText;
import org.ictus.host.train.Method;
import org.ictus.host.train.Training;
import org.ictus.host.train.Tuning;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "train",
        description = {
            "Trains a detector for one subject and writes it as an image.",
            "The labels of x.edf are in x_events.tsv. Channels, features, threshold and persistence are chosen by"
                    + " leave-one-seizure-out validation, whose score is printed.",
            "A prediction method adds a predictor beside the auto detector, and tests it against chance."
        },
        footer = "  ictus train rat7/train --profile 12bit-200hz --subject rat7 --out rat7.ictus")
final class TrainCommand extends SubjectCommand {

    @Parameters(arity = "1..*", paramLabel = "PATH", description = "Recordings, or folders of them.")
    private List<Path> paths;

    @Option(names = "--out", required = true, paramLabel = "IMAGE", description = "The image to write.")
    private Path imageFile;

    @Option(
            names = "--method",
            paramLabel = "NAME",
            defaultValue = Method.AUTO,
            completionCandidates = TrainingOptions.MethodIds.class,
            description = "One of ${COMPLETION-CANDIDATES}. Default: auto.")
    private String methodId;

    @Mixin
    private TrainingOptions options;

    @Mixin
    private SignalOptions signal;

    @Mixin
    private LabelOptions unusedLabels;

    @Mixin
    private OutlookOptions outlook;

    @Mixin
    private IdentityOptions identity;

    @Override
    void checkOptions() {
        identity.over(this, Optional.empty());
        TrainingOptions.requireKnown(this, methodId, new TrainingOptions.MethodIds());
        options.check(this, List.of(methodId));
        if (PredictionMethod.byId(methodId).isEmpty() && outlook.given()) {
            throw wrongUsage("--horizon, --occurrence and --lead are only for predictors; leave them out.");
        }
    }

    @Override
    List<Figures> work() {
        Optional<PredictionMethod> predictor = PredictionMethod.byId(methodId);
        Outlook claim = outlook.over(this, OutlookOptions.USUAL);
        ImageFile.requireReplaceable(imageFile);
        List<Recording> recordings = openAll(paths);
        SignalDesign design = signal.design(this, recordings.get(0), SignalDesign::detectionRateHz, false);
        Tuning tuning = options.tuning(this, List.of(methodId), signal.band(this, design));
        Training detection = options.training(predictor.isPresent() ? Method.AUTO : methodId, tuning, design);
        Playback playback = signal.playback(this, design);
        design.profile().remarkOn(playback.signal().inputs()).ifPresent(this::warn);
        List<String> remarks = new ArrayList<>();
        Image trained = predictor.isPresent()
                ? new PredictionTraining(detection, predictor.get(), tuning.settings(), claim)
                        .run(recordings, playback, remarks::add)
                : detection.run(recordings, playback);
        Image image = trained.withIdentity(identity.over(this, Optional.empty()));
        // One file may hold several animals, each on its own channels.
        Output.file(imageFile, origin(recordings, design.channels()), this::warn)
                .write(() -> ImageFile.of(image).write(imageFile));
        ImageText text = new ImageText(image);
        text.caveats().forEach(this::warn);
        PredictorText.caveat(image).ifPresent(this::warn);
        text.training().forEach(out()::println);
        PredictorText.lines(image).forEach(out()::println);
        remarks.forEach(out()::println);
        out().println("Wrote " + imageFile + ".");
        return List.of(Figures.of(image.provenance()));
    }
}
