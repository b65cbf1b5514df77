package org.ictus.host.label;

import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.ictus.host.recording.Labelling;
import org.ictus.host.text.Printable;

/**
 * Turns the times of marks into seconds of one recording. Where they can be read in two ways, the way is taken that
 * alone puts them all inside the recording.
 */
record LabelAligner(double recordingSeconds, Optional<LocalDateTime> start, boolean bareIsClock) {
    private static final double DAY_SECONDS = 86_400;

    static LabelAligner of(
            List<RawLabel> marks,
            double recordingSeconds,
            Optional<LocalDateTime> start,
            Optional<Labelling.Times> stated) {
        LabelAligner clock = new LabelAligner(recordingSeconds, start, true);
        LabelAligner elapsed = new LabelAligner(recordingSeconds, start, false);
        List<RawLabel> bare = marks.stream()
                .filter(mark -> mark.moments().anyMatch(moment -> moment.kind() == LabelTime.Kind.EITHER))
                .toList();
        if (bare.isEmpty() || stated.isPresent()) {
            return stated.equals(Optional.of(Labelling.Times.CLOCK)) ? clock : elapsed;
        }
        boolean elapsedFits = bare.stream().allMatch(elapsed::fits);
        boolean clockFits = start.isEmpty() || bare.stream().allMatch(clock::fits);
        boolean same = start.isPresent() && start.get().toLocalTime().toNanoOfDay() == 0;
        if (elapsedFits && clockFits && !same) {
            throw bare.get(0)
                    .refusal(Printable.quoted(bare.get(0).onset().text())
                            + " may be a time of day or the time since the recording began;"
                            + " say which with --label-times clock or --label-times elapsed.");
        }
        return elapsedFits ? elapsed : clock;
    }

    /** Refuses a time that falls inside the recording in two ways. One that falls outside it is returned. */
    double onsetSeconds(RawLabel mark) {
        double[] readings = readings(mark, mark.onset());
        double[] inside = Arrays.stream(readings).filter(this::inside).toArray();
        if (inside.length > 1) {
            throw mark.refusal(Printable.quoted(mark.onset().text())
                    + " falls in the recording on more than one day;"
                    + " write it with its date, as in 2026-03-02 14:05:30.");
        }
        return inside.length == 1 ? inside[0] : nearest(readings, 0);
    }

    /** Empty for a mark that has only one time. An end with no date is the first such time after the onset. */
    OptionalDouble durationSeconds(RawLabel mark, double onsetSeconds) {
        if (mark.end().isEmpty()) {
            return mark.durationSeconds();
        }
        LabelTime end = mark.end().get();
        double seconds = nearest(readings(mark, end), onsetSeconds) - onsetSeconds;
        boolean wraps = isClock(end)
                && (end.dates().isEmpty() || end.dates().equals(mark.onset().dates()));
        if (wraps) {
            seconds = Math.IEEEremainder(seconds, DAY_SECONDS);
        }
        if (seconds < 0) {
            throw mark.refusal("the end " + Printable.quoted(end.text()) + " is before the onset "
                    + Printable.quoted(mark.onset().text()) + "; correct one of them.");
        }
        // Differences of decimals carry noise that would show in the files written from them.
        return OptionalDouble.of(Math.rint(seconds * 1e6) / 1e6);
    }

    private boolean fits(RawLabel mark) {
        return Arrays.stream(readings(mark, mark.onset())).anyMatch(this::inside);
    }

    /** A clock in whole seconds may name the second in which the recording began. */
    private boolean inside(double seconds) {
        return seconds > -1 && seconds <= recordingSeconds;
    }

    private boolean isClock(LabelTime moment) {
        return moment.kind() == LabelTime.Kind.CLOCK || (moment.kind() == LabelTime.Kind.EITHER && bareIsClock);
    }

    private double[] readings(RawLabel mark, LabelTime moment) {
        if (!isClock(moment)) {
            return new double[] {moment.seconds()};
        }
        LocalDateTime first = start.orElseThrow(() -> mark.refusal(Printable.quoted(moment.text())
                + " is a time of day, but the recording does not say when it began;"
                + " give that with --recording-start, or write seconds from its start."));
        double sameDay = moment.seconds() - first.toLocalTime().toNanoOfDay() / 1e9;
        return moment.dates().isEmpty()
                ? new double[] {sameDay, sameDay + DAY_SECONDS, sameDay + 2 * DAY_SECONDS}
                : moment.dates().stream()
                        .mapToDouble(date -> sameDay + ChronoUnit.DAYS.between(first.toLocalDate(), date) * DAY_SECONDS)
                        .toArray();
    }

    private static double nearest(double[] readings, double seconds) {
        return Arrays.stream(readings)
                .boxed()
                .min(Comparator.comparingDouble(reading -> Math.abs(reading - seconds)))
                .orElseThrow();
    }
}
