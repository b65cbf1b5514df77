package org.ictus.host.train;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ictus.core.detect.Alarm;
import org.ictus.core.detect.DetectionListener;
import org.ictus.core.detect.Detector;
import org.ictus.core.image.Provenance;
import org.ictus.host.label.Event;
import org.ictus.host.label.Events;
import org.ictus.host.score.ClosedLoopScore;

/**
 * How a detector did on data that it was not fitted to.
 *
 * @param expectedFalseAlarms what its calibration foresaw for this much background
 */
record HeldOutScore(
        int seizures, List<Double> delaysSeconds, int falseAlarms, double expectedFalseAlarms, double hours) {
    static final HeldOutScore NONE = new HeldOutScore(0, List.of(), 0, 0, 0);

    /** Runs the core's own detector over each span from a cold start. */
    static HeldOutScore of(CandidateDetector candidate, List<TraceSpan> spans) {
        return spans.stream().map(span -> of(candidate, span)).reduce(NONE, HeldOutScore::plus);
    }

    HeldOutScore plus(HeldOutScore other) {
        List<Double> delays = new ArrayList<>(delaysSeconds);
        delays.addAll(other.delaysSeconds);
        return new HeldOutScore(
                seizures + other.seizures,
                delays,
                falseAlarms + other.falseAlarms,
                expectedFalseAlarms + other.expectedFalseAlarms,
                hours + other.hours);
    }

    /** This outcome's part of the cost of {@code whole}. A lucky absence of false alarms earns nothing. */
    double costSeconds(DetectionCost cost, HeldOutScore whole) {
        double delays =
                delaysSeconds.stream().mapToDouble(DetectionCost::ofDelay).sum();
        double misses = (seizures - delaysSeconds.size()) * DetectionCost.MISS_SECONDS;
        double falsePerHour = whole.hours == 0 ? 0 : Math.max(falseAlarms, expectedFalseAlarms) / whole.hours;
        return (delays + misses) / Math.max(1, whole.seizures) + cost.ofFalseRate(falsePerHour);
    }

    ClosedLoopScore toScore() {
        return new ClosedLoopScore(seizures, delaysSeconds, falseAlarms, hours * 3600);
    }

    Provenance.Validation toValidation() {
        double medianSeconds = toScore().medianDelaySeconds().orElse(0);
        return new Provenance.Validation(seizures, delaysSeconds.size(), falseAlarms, Math.round(hours * 3.6e6), (int)
                Math.round(medianSeconds * 1000));
    }

    private static HeldOutScore of(CandidateDetector candidate, TraceSpan span) {
        FeatureTrace trace = span.trace();
        Events alarms = new Events(alarms(candidate, span), trace.labels().recordingSeconds(), Optional.empty());
        List<Double> delays = new ArrayList<>();
        for (Event seizure : span.seizures()) {
            ClosedLoopScore.delaySeconds(seizure, alarms).ifPresent(delays::add);
        }
        int falseAlarms = ClosedLoopScore.of(trace.labels(), alarms).falseAlarms();
        double hours = TraceSpan.backgroundHours(List.of(span));
        return new HeldOutScore(
                span.seizures().size(), delays, falseAlarms, candidate.expectedFalsePerHour() * hours, hours);
    }

    static List<Event> alarms(CandidateDetector candidate, TraceSpan span) {
        FeatureTrace trace = span.trace();
        List<Event> alarms = new ArrayList<>();
        Detector detector = new Detector(candidate.detector(), new DetectionListener() {
            @Override
            public void alarm(long frame, Alarm cause) {
                alarms.add(new Event(trace.units().seconds(frame), 0, List.of()));
            }
        });
        span.stream().forEach(step -> {
            if (step.followsGap()) {
                detector.interrupt(trace.step(step.index() - 1).frame());
            }
            detector.step(step.frame(), step);
        });
        return alarms;
    }
}
