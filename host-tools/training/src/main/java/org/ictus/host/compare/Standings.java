package org.ictus.host.compare;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.ictus.core.Refusal;
import org.ictus.core.fixed.Fixed;
import org.ictus.device.profile.Profile;
import org.ictus.device.units.Units;
import org.ictus.host.recording.Recording;
import org.ictus.host.replay.Playback;
import org.ictus.host.score.ClosedLoopScore;
import org.ictus.host.score.PoissonRate;
import org.ictus.host.train.Comparison;
import org.ictus.host.train.Training;

/**
 * The outcome of comparing methods on one subject.
 *
 * @param blockMicros the time that one block of the profile stands for
 * @param refusals why a method could not be trained, by its name
 */
public record Standings(
        int seizures, int folds, double blockMicros, List<Entry> entries, Map<String, String> refusals) {
    /** Above {@link #rows()}. */
    public static final List<String> HEADINGS = List.of(
            "Method",
            "Caught",
            "Median delay (s)",
            "False alarms",
            "Background (min)",
            "Memory (KiB)",
            "CPU (µs/s)",
            "Slowest block (µs)");

    /** One method that could be trained. */
    public record Entry(String method, ClosedLoopScore validated, DeviceCost cost) {
        /** NaN with no background. */
        public double falseAlarmsPerHour() {
            return validated.falseAlarmRate().map(PoissonRate::perHour).orElse(Double.NaN);
        }

        private List<String> row() {
            List<String> row = new ArrayList<>(List.of(method));
            row.addAll(validated.cells());
            row.add(Long.toString(Fixed.divideUp(cost.memoryBytes(), 1024)));
            row.add(String.format(Locale.ROOT, "%.0f", cost.cpuMicrosPerSecond()));
            row.add(String.format(Locale.ROOT, "%.1f", cost.slowestBlockMicros()));
            return row;
        }
    }

    /** Runs every one of {@code trainings} under the same folds. Refuses only if none can be trained. */
    public static Standings of(
            List<Recording> recordings, Playback playback, Profile profile, List<Training> trainings) {
        Comparison comparison = new Comparison(
                recordings, playback, trainings.stream().map(Training::method).toList());
        Recording longest = Collections.max(recordings, Comparator.comparingDouble(Recording::durationSeconds));
        List<Entry> entries = new ArrayList<>();
        Map<String, String> refusals = new LinkedHashMap<>();
        for (Training training : trainings) {
            try {
                Comparison.Result result = comparison.run(training);
                DeviceCost cost = DeviceCost.of(result.image().pipeline(), playback, longest, profile.blockFrames());
                entries.add(new Entry(training.method().id(), result.validated(), cost));
            } catch (Refusal refusal) {
                refusals.put(training.method().id(), String.valueOf(refusal.getMessage()));
            }
        }
        if (entries.isEmpty()) {
            throw new Refusal(refusals.values().iterator().next());
        }
        double blockMicros = 1e6 * profile.blockFrames() / profile.converter().rateHz();
        return new Standings(comparison.seizures(), comparison.folds(), blockMicros, entries, refusals);
    }

    public List<List<String>> rows() {
        return entries.stream().map(Entry::row).toList();
    }

    /** How to read the rows, a sentence each. */
    public List<String> notes() {
        List<String> notes = new ArrayList<>();
        refusals.forEach((method, why) -> notes.add(method + " could not be trained: " + why));
        notes.add("Scores are on held-out data, in the same " + folds + " folds for every method.");
        notes.add("Times are those of the device's pipeline on this computer, where a block stands for "
                + Units.rounded(blockMicros) + " µs.");
        if (seizures < 2) {
            notes.add("With fewer than two seizures, only detectors trained from the baseline can be tested.");
        }
        return notes;
    }
}
