package org.ictus.host.score;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.ictus.device.file.Words;
import org.ictus.host.label.Event;
import org.ictus.host.label.Events;
import org.ictus.host.score.TimeSpans.Span;

/**
 * How well a detector would serve a stimulator. Only the onset of a detected event counts: it is the alarm. Times are
 * compared in whole microseconds, and both ends of every span belong to it.
 *
 * @param delaysSeconds for each seizure caught, its first alarm less its onset; sorted here
 * @param backgroundSeconds the time in which an alarm would have been false
 */
public record ClosedLoopScore(int seizures, List<Double> delaysSeconds, int falseAlarms, double backgroundSeconds) {
    /** An alarm this long before a seizure's onset still catches it. */
    public static final int BEFORE_ONSET_SECONDS = 5;

    /** An alarm this long after a seizure's end catches nothing, but is not yet false. */
    public static final int AFTER_END_SECONDS = 30;

    /** The score of no recording, to start a sum with. */
    public static final ClosedLoopScore NONE = new ClosedLoopScore(0, List.of(), 0, 0);

    static final double MICROS_PER_SECOND = 1e6;

    public ClosedLoopScore {
        delaysSeconds = delaysSeconds.stream().sorted().toList();
    }

    /** Scores one recording, whose length is the reference's. */
    public static ClosedLoopScore of(Events reference, Events detected) {
        long[] alarms = alarmMicros(detected);
        List<Double> delays = new ArrayList<>();
        for (Event seizure : reference.seizures()) {
            delaySeconds(seizure, alarms).ifPresent(delays::add);
        }
        TimeSpans excused = excused(reference);
        long falseAlarms =
                Arrays.stream(alarms).filter(alarm -> isFalse(excused, alarm)).count();
        long length = micros(reference.recordingSeconds());
        long excusedMicros = excused.list().stream()
                .mapToLong(span -> Math.max(0, Math.min(length, span.end() - 1) - Math.max(0, span.start())))
                .sum();
        return new ClosedLoopScore(
                reference.seizures().size(), delays, (int) falseAlarms, (length - excusedMicros) / MICROS_PER_SECOND);
    }

    /** Whether an alarm at {@code alarmSeconds} is false. */
    public static boolean isFalseAlarm(Events reference, double alarmSeconds) {
        return isFalse(excused(reference), micros(alarmSeconds));
    }

    /** How long after its onset {@code seizure} was caught, negative if before; empty if it was missed. */
    public static OptionalDouble delaySeconds(Event seizure, Events detected) {
        return delaySeconds(seizure, alarmMicros(detected));
    }

    private static OptionalDouble delaySeconds(Event seizure, long[] alarms) {
        long onset = micros(seizure.onsetSeconds());
        int found = Arrays.binarySearch(alarms, onset - micros(BEFORE_ONSET_SECONDS));
        int first = found >= 0 ? found : -found - 1;
        if (first == alarms.length || alarms[first] > micros(seizure.endSeconds())) {
            return OptionalDouble.empty();
        }
        return OptionalDouble.of((alarms[first] - onset) / MICROS_PER_SECOND);
    }

    public ClosedLoopScore plus(ClosedLoopScore other) {
        return new ClosedLoopScore(
                seizures + other.seizures,
                Stream.concat(delaysSeconds.stream(), other.delaysSeconds.stream())
                        .toList(),
                falseAlarms + other.falseAlarms,
                backgroundSeconds + other.backgroundSeconds);
    }

    public int caught() {
        return delaysSeconds.size();
    }

    /** Empty when nothing was caught. */
    public OptionalDouble medianDelaySeconds() {
        int count = caught();
        return count == 0
                ? OptionalDouble.empty()
                : OptionalDouble.of((delaysSeconds.get((count - 1) / 2) + delaysSeconds.get(count / 2)) / 2);
    }

    /** Empty when there was no background. */
    public Optional<PoissonRate> falseAlarmRate() {
        return backgroundSeconds > 0 ? Optional.of(PoissonRate.of(falseAlarms, backgroundSeconds)) : Optional.empty();
    }

    /** One line for people, without a full stop. */
    public String summary() {
        StringBuilder line = new StringBuilder(
                seizures == 0
                        ? "no seizures to catch"
                        : "caught " + caught() + " of " + Words.count(seizures, "seizure"));
        medianDelaySeconds()
                .ifPresent(delay -> line.append(String.format(Locale.ROOT, ", median delay %.2f s", delay)));
        line.append("; ").append(Words.count(falseAlarms, "false alarm"));
        line.append(falseAlarmRate().map(this::describe).orElse(", with no background to give a rate"));
        return line.toString();
    }

    /** For a table: seizures caught, the median delay in seconds, false alarms, and the background in minutes. */
    public List<String> cells() {
        return List.of(
                caught() + " of " + seizures,
                caught() == 0
                        ? "-"
                        : String.format(
                                Locale.ROOT, "%.2f", medianDelaySeconds().orElseThrow()),
                Integer.toString(falseAlarms),
                String.format(Locale.ROOT, "%.1f", backgroundSeconds / 60));
    }

    private String describe(PoissonRate rate) {
        // Weeks of background give rates that two decimals would show as zero.
        String figure = rate.highPerHour() < 0.1 ? "%.4f" : "%.2f";
        String pattern =
                " in %s of background (" + figure + " an hour, 95 %% interval " + figure + " to " + figure + ")";
        return String.format(Locale.ROOT, pattern, background(), rate.perHour(), rate.lowPerHour(), rate.highPerHour());
    }

    private String background() {
        if (backgroundSeconds < 120) {
            return String.format(Locale.ROOT, "%.1f s", backgroundSeconds);
        }
        return backgroundSeconds < 7200
                ? String.format(Locale.ROOT, "%.1f min", backgroundSeconds / 60)
                : String.format(Locale.ROOT, "%.1f h", backgroundSeconds / 3600);
    }

    static long[] alarmMicros(Events detected) {
        return detected.seizures().stream()
                .mapToLong(event -> micros(event.onsetSeconds()))
                .toArray();
    }

    /** Each span runs one microsecond over, so that its last instant is inside. */
    private static TimeSpans excused(Events reference) {
        return TimeSpans.unite(reference.seizures().stream()
                .map(seizure -> new Span(
                        micros(seizure.onsetSeconds()) - micros(BEFORE_ONSET_SECONDS),
                        micros(seizure.endSeconds()) + micros(AFTER_END_SECONDS) + 1))
                .toList());
    }

    private static boolean isFalse(TimeSpans excused, long alarm) {
        return !excused.overlap(new Span(alarm, alarm + 1));
    }

    static long micros(double seconds) {
        return Math.round(seconds * MICROS_PER_SECOND);
    }
}
