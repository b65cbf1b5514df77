package org.ictus.host.cli;

import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.ictus.core.feature.WindowSpec;
import org.ictus.host.design.SignalDesign;
import org.ictus.host.design.WindowDesign;
import org.ictus.host.recording.Recording;
import org.ictus.host.replay.Playback;
import org.ictus.host.train.FeatureExport;
import org.ictus.host.train.Method;
import org.ictus.host.train.Tuning;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "features",
        description = {
            "Prints a recording's window features as CSV, computed by the fixed-point core.",
            "Those in µV or µV² are means per sample. All are taken at the profile's rate; time is the window's end."
        },
        footer = "  ictus features rat7.edf --profile 12bit-200hz --feature line-length --window 1 --step 0.25")
final class FeaturesCommand extends Subcommand {
    private static final double MAX_STEP_SECONDS = 3600;

    @Parameters(paramLabel = "FILE", description = "A recording.")
    private Path file;

    @Option(
            names = "--feature",
            split = ",",
            paramLabel = "NAME",
            defaultValue = "line-length,energy,teager",
            completionCandidates = FeatureIds.class,
            description = "Any of ${COMPLETION-CANDIDATES}. Default: the first three.")
    private List<String> featureIds;

    @Option(
            names = "--window",
            paramLabel = "S",
            description = "In seconds. Default: 1, or 10 with a measure of Talathi et al.")
    private @Nullable Double chosenWindowSeconds;

    @Option(names = "--step", paramLabel = "S", description = "In seconds. Default: 0.25, or 2 with such a measure.")
    private @Nullable Double chosenStepSeconds;

    @Mixin
    private SettingsOption settings;

    @Option(names = "--unfiltered", description = "Leave out the high-pass and the notches.")
    private boolean unfiltered;

    @Mixin
    private SignalOptions signal;

    @Override
    public void run() {
        List<String> ids = checkedIds();
        boolean slow = ids.stream().anyMatch(Method::hasLongWindows);
        double windowSeconds = Objects.requireNonNullElse(chosenWindowSeconds, slow ? 10.0 : 1.0);
        double stepSeconds = Objects.requireNonNullElse(chosenStepSeconds, slow ? 2 : 0.25);
        Recording recording = open(file);
        SignalDesign design =
                signal.design(this, recording, profile -> profile.converter().rateHz(), unfiltered);
        Playback playback = signal.playback(this, design);
        playback.requirePlayable(List.of(recording));
        int rateHz = design.rateHz();
        within(
                "--window at " + rateHz + " Hz",
                windowSeconds,
                1.0 / rateHz,
                (double) WindowSpec.MAX_WINDOW_SAMPLES / rateHz);
        within("--step at " + rateHz + " Hz", stepSeconds, 1.0 / rateHz, MAX_STEP_SECONDS);
        WindowDesign window = WindowDesign.ofSeconds(windowSeconds, stepSeconds, rateHz, this::warn);
        Tuning tuning = new Tuning(signal.band(this, design), settings.checked(this, ids));
        if (recording.durationSeconds() < windowSeconds) {
            warn(file + ": is shorter than one window, so there are no rows.");
        }
        new FeatureExport(ids, tuning, window).print(recording, playback, out());
    }

    private List<String> checkedIds() {
        List<String> ids = featureIds.stream().map(String::strip).toList();
        for (String id : ids) {
            if (!FeatureExport.IDS.contains(id)) {
                throw wrongUsage(
                        "there is no feature '" + id + "'; choose from " + String.join(", ", FeatureExport.IDS) + ".");
            }
        }
        return ids;
    }

    /** For the help. */
    static final class FeatureIds implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return FeatureExport.IDS.iterator();
        }
    }
}
