package org.ictus.host.score;

import static org.ictus.host.score.ClosedLoopScore.MICROS_PER_SECOND;
import static org.ictus.host.score.ClosedLoopScore.alarmMicros;
import static org.ictus.host.score.ClosedLoopScore.micros;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import org.ictus.core.fixed.Fixed;
import org.ictus.host.label.Event;
import org.ictus.host.label.Events;
import org.ictus.host.score.TimeSpans.Span;

/**
 * The scores of Talathi et al. 2008. A seizure is found by an alarm within a minute either side of its onset. The rest
 * of each recording is joined up and cut into bins of two minutes, and a bin with an alarm is a false positive.
 *
 * @param delaySumSeconds over the seizures found, the first alarm in the horizon less the onset
 * @param durationSumSeconds over all seizures
 */
public record TalathiScore(
        int seizures, int found, int bins, int falseBins, double delaySumSeconds, double durationSumSeconds) {
    public static final int HORIZON_SECONDS = 60;
    public static final int BIN_SECONDS = 120;

    /** The score of no recording, to start a sum with. */
    public static final TalathiScore NONE = new TalathiScore(0, 0, 0, 0, 0, 0);

    /** Scores one recording, whose length is the reference's. A last bin that is not full counts as one. */
    public static TalathiScore of(Events reference, Events detected) {
        long[] alarms = alarmMicros(detected);
        long length = micros(reference.recordingSeconds());
        List<Span> horizons = new ArrayList<>();
        int found = 0;
        double delays = 0;
        for (Event seizure : reference.seizures()) {
            long onset = micros(seizure.onsetSeconds());
            Span horizon = new Span(Math.max(0, onset - micros(HORIZON_SECONDS)), onset + micros(HORIZON_SECONDS));
            horizons.add(horizon);
            OptionalLong first =
                    Arrays.stream(alarms).filter(alarm -> holds(horizon, alarm)).findFirst();
            found += first.isPresent() ? 1 : 0;
            delays += (first.orElse(onset) - onset) / MICROS_PER_SECOND;
        }
        List<Span> united = TimeSpans.unite(horizons).list();
        long bins = Fixed.divideUp(outsideBefore(length, united), micros(BIN_SECONDS));
        long falseBins = Arrays.stream(alarms)
                .filter(alarm -> bins > 0 && united.stream().noneMatch(horizon -> holds(horizon, alarm)))
                .map(alarm -> Math.min(bins - 1, outsideBefore(alarm, united) / micros(BIN_SECONDS)))
                .distinct()
                .count();
        double durations = reference.seizures().stream()
                .mapToDouble(Event::durationSeconds)
                .sum();
        return new TalathiScore(horizons.size(), found, (int) bins, (int) falseBins, delays, durations);
    }

    public TalathiScore plus(TalathiScore other) {
        return new TalathiScore(
                seizures + other.seizures,
                found + other.found,
                bins + other.bins,
                falseBins + other.falseBins,
                delaySumSeconds + other.delaySumSeconds,
                durationSumSeconds + other.durationSumSeconds);
    }

    public OptionalDouble sensitivity() {
        return defined((double) found / seizures);
    }

    public OptionalDouble specificity() {
        return defined((double) (bins - falseBins) / bins);
    }

    public OptionalDouble meanDelaySeconds() {
        return defined(delaySumSeconds / found);
    }

    /** The mean of sensitivity and specificity, less the mean delay as a share of the mean seizure's duration. */
    public OptionalDouble optimality() {
        double balance = (sensitivity().orElse(Double.NaN) + specificity().orElse(Double.NaN)) / 2;
        return defined(balance - meanDelaySeconds().orElse(Double.NaN) / (durationSumSeconds / seizures));
    }

    private static OptionalDouble defined(double value) {
        return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
    }

    /** Here both ends belong to a span. */
    private static boolean holds(Span horizon, long micros) {
        return micros >= horizon.start() && micros <= horizon.end();
    }

    private static long outsideBefore(long micros, List<Span> horizons) {
        return micros
                - horizons.stream()
                        .mapToLong(span -> Math.max(0, Math.min(micros, span.end()) - span.start()))
                        .sum();
    }
}
