package org.ictus.host.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.ictus.core.Refusal;
import org.ictus.core.image.Image;
import org.ictus.core.pipeline.PipelineSpec;
import org.ictus.device.file.ImageFile;
import org.ictus.device.file.Output;
import org.ictus.device.file.Words;
import org.ictus.device.loop.Program;
import org.ictus.device.profile.Profile;
import org.ictus.device.profile.Profiles;
import org.ictus.device.units.Units;
import org.ictus.host.cohort.Figures;
import org.ictus.host.label.Forecast;
import org.ictus.host.recording.Recording;
import org.ictus.host.replay.Detection;
import org.ictus.host.replay.Playback;
import org.ictus.host.replay.Replay;
import org.ictus.host.replay.ReplayPlan;
import org.ictus.host.score.ClosedLoopScore;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "replay",
        description = {
            "Runs an image over recordings, through the firmware's own loop.",
            "Writes DIR/x_events.tsv for each x.edf, and prints each alarm with its cause.",
            "A predictor's warnings go to DIR/x_warnings.tsv."
        },
        footer = "  ictus replay rat7.ictus rat7/test --out found")
final class ReplayCommand extends SubjectCommand {
    @Parameters(index = "0", paramLabel = "IMAGE", description = "A file from 'ictus train'.")
    private Path imageFile;

    @Parameters(index = "1..*", arity = "1..*", paramLabel = "PATH", description = "Recordings, or folders of them.")
    private List<Path> paths;

    @Option(names = "--out", required = true, paramLabel = "DIR", description = "The folder for the events files.")
    private Path folder;

    @Option(names = "--profile", paramLabel = "NAME", description = "Refuse the image unless it fits this profile.")
    private @Nullable String profileName;

    @Option(
            names = "--block-frames",
            paramLabel = "N",
            defaultValue = "" + Playback.DEFAULT_BLOCK_FRAMES,
            description = "Frames read at a time; it changes no result. Default: ${DEFAULT-VALUE}.")
    private int blockFrames;

    @Option(
            names = "--sites",
            paramLabel = "GROUPS",
            description = "The sites that entrainment begins with, such as 2+4+5,1+2+4. Default: the image's.")
    private @Nullable String sites;

    @Mixin
    private UnitOption unit;

    @Mixin
    private LabelOptions unusedLabels;

    @Override
    void checkOptions() {
        within("--block-frames", blockFrames, 1, 65_536);
    }

    @Override
    List<Figures> work() {
        ImageFile image = withSites(ImageFile.read(imageFile));
        PipelineSpec spec = image.image().pipeline();
        if (profileName != null) {
            requireFits(Profiles.load(profileName), spec);
        }
        List<Recording> recordings = openAll(paths);
        ReplayPlan plan = new ReplayPlan(paths, recordings, folder);
        Playback playback = new Playback(spec.signal(), unit.assumed(), blockFrames, this);
        List<ClosedLoopScore> scores = new ArrayList<>();
        Output output = Output.folder(folder, origin(recordings, image.sha256()), this::warn);
        List<Replay> replays = output.writeAndGet(() -> Replay.runAll(image, playback, recordings, replay -> {
            plan.write(replay);
            print(replay);
            printScore(replay).ifPresent(scores::add);
        }));
        return List.of(Figures.replayed(image.image().provenance(), recordings.size(), Replay.alarms(replays), scores));
    }

    private ImageFile withSites(ImageFile image) {
        return sites == null
                ? image
                : ImageFile.of(new Image(
                        Program.monitoring(image).watching(sites).pipeline(),
                        image.image().provenance()));
    }

    private void requireFits(Profile profile, PipelineSpec spec) {
        try {
            profile.requireFits(spec.signal());
        } catch (Refusal cause) {
            throw cause.at(imageFile);
        }
    }

    /** Labels that cannot be read do not stop a replay, which needs none. */
    private Optional<ClosedLoopScore> printScore(Replay replay) {
        try {
            Optional<ClosedLoopScore> score = replay.score();
            score.ifPresent(found -> out().println("  Against its labels: " + found.summary()));
            return score;
        } catch (Refusal unreadable) {
            warn("not scored, because of this: " + unreadable.getMessage());
            return Optional.empty();
        }
    }

    private void print(Replay replay) {
        int alarms = replay.detections().size();
        out().println(replay.recording().path() + ": " + alarms + (alarms == 1 ? " alarm" : " alarms"));
        for (Detection alarm : replay.detections()) {
            out().printf(
                            Locale.ROOT,
                            "  at %.2f s for %.2f s: %s on %s was %s %s, threshold %s %6$s%n",
                            alarm.onsetSeconds(),
                            alarm.durationSeconds(),
                            alarm.feature(),
                            alarm.channel(),
                            Units.rounded(alarm.value()),
                            alarm.unit(),
                            Units.rounded(alarm.threshold()));
        }
        for (Forecast.Verdict warning :
                replay.forecast().map(Forecast::warnings).orElse(List.of())) {
            out().printf(
                            Locale.ROOT,
                            "  warning at %.2f s: score %s%n",
                            warning.seconds(),
                            Units.rounded(warning.score()));
        }
        for (Forecast.Sites watched : replay.forecast().map(Forecast::sites).orElse(List.of())) {
            out().printf(
                            Locale.ROOT,
                            "  sites at %.2f s: %s (%s)%n",
                            watched.seconds(),
                            watched.groups(),
                            Words.of(watched.cause()));
        }
    }
}
