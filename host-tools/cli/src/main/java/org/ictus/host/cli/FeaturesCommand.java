package org.ictus.host.cli;

import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.ictus.core.feature.Feature;
import org.ictus.core.feature.Measure;
import org.ictus.core.feature.WindowSpec;
import org.ictus.core.pipeline.FrontEnd;
import org.ictus.core.pipeline.FrontEndSpec;
import org.ictus.device.units.Units;
import org.ictus.host.design.SignalDesign;
import org.ictus.host.recording.Recording;
import org.ictus.host.replay.FeatureTable;
import org.ictus.host.replay.Playback;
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

    private static final List<String> KNOWN_IDS = Stream.concat(
                    Stream.of(Feature.values()).filter(f -> !f.programmed()).map(Feature::id),
                    Stream.of(Method.BAND_POWER))
            .toList();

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
        int windowSamples = samples("--window", windowSeconds, (double) WindowSpec.MAX_WINDOW_SAMPLES / rateHz, rateHz);
        int stepSamples = samples("--step", stepSeconds, MAX_STEP_SECONDS, rateHz);
        // The core slides by whole steps, so it is given a step that divides both lengths.
        int tickSamples = BigInteger.valueOf(windowSamples)
                .gcd(BigInteger.valueOf(stepSamples))
                .intValueExact();
        Tuning tuning = new Tuning(signal.band(this, design), settings.checked(this, ids));
        List<Measure> measures = new ArrayList<>();
        List<String> headings = new ArrayList<>();
        for (String id : ids) {
            boolean bands = id.equals(Method.BAND_POWER);
            for (Measure measure :
                    bands ? Method.bandPowers(tuning, rateHz) : List.of(tuning.measure(Feature.byId(id)))) {
                measures.add(measure);
                headings.add(bands ? "power " + measure.band().name() : id);
            }
        }
        FrontEndSpec spec = new FrontEndSpec(
                playback.signal(), new WindowSpec(tickSamples, windowSamples / tickSamples, 0, measures));
        if (recording.durationSeconds() < windowSeconds) {
            warn(file + ": is shorter than one window, so there are no rows.");
        }
        FeatureTable table = new FeatureTable(spec, headings, stepSamples / tickSamples, out());
        try (Task task = start("Reading", Playback.work(List.of(recording)))) {
            playback.play(recording, new FrontEnd(spec, table, playback.lanes(recording)), task);
        }
    }

    private List<String> checkedIds() {
        List<String> ids = featureIds.stream().map(String::strip).toList();
        for (String id : ids) {
            if (!KNOWN_IDS.contains(id)) {
                throw wrongUsage("there is no feature '" + id + "'; choose from " + String.join(", ", KNOWN_IDS) + ".");
            }
        }
        return ids;
    }

    private int samples(String option, double seconds, double maxSeconds, int rateHz) {
        double exact = within(option + " at " + rateHz + " Hz", seconds, 1.0 / rateHz, maxSeconds) * rateHz;
        int samples = (int) Math.round(exact);
        if (Math.abs(samples - exact) > 1e-6) {
            warn(option + " was rounded to " + samples + " samples, which is "
                    + Units.rounded((double) samples / rateHz) + " s.");
        }
        return samples;
    }

    /** For the help. */
    static final class FeatureIds implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return KNOWN_IDS.iterator();
        }
    }
}
