package org.ictus.host.train;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.ictus.core.detect.DecisionSpec;
import org.ictus.core.detect.DetectorSpec;
import org.ictus.core.detect.RunningRule;
import org.ictus.core.fixed.Log2;
import org.ictus.device.units.Units;
import org.ictus.host.label.Event;
import org.ictus.host.train.FeatureTrace.Step;

/** Sets the threshold of one model at one persistence, from what its scores did on the training data. */
final class ThresholdCalibration {
    /** Two alarms are at least a quiet time apart, so a block about that long holds one chance of a false one. */
    private static final double BLOCK_SECONDS = 10;

    /** In spreads. Lower, the detector would be on for much of the time and could never rest between seizures. */
    private static final double LOWEST_THRESHOLD = 1;

    private static final double THRESHOLD_STEP = 0.02;
    private static final double RELEASE_SHARE = 2.0 / 3;

    private final Recipe.Model model;
    private final Persistence persistence;
    private final Units units;
    private final DoubleStream.Builder peaks = DoubleStream.builder();

    /** For each seizure, every record that its sustained score set, and how many seconds after the onset. */
    private final List<NavigableMap<Integer, Double>> rises = new ArrayList<>();

    private int backgroundSteps;
    private int blockPeak;

    private ThresholdCalibration(Recipe.Model model, Persistence persistence, Units units) {
        this.model = model;
        this.persistence = persistence;
        this.units = units;
    }

    /** One detector for each persistence. The rules run once for all of them. */
    static List<CandidateDetector> of(Recipe.Model model, List<Persistence> persistences, Trainer.Lesson data) {
        Units units = data.examples().units();
        List<ThresholdCalibration> calibrations = persistences.stream()
                .map(p -> new ThresholdCalibration(model, p, units))
                .toList();
        for (TraceSpan span : data.stretches()) {
            RunningRule[] rules = model.rules().stream().map(RunningRule::new).toArray(RunningRule[]::new);
            SpanScan[] scans =
                    calibrations.stream().map(c -> c.new SpanScan(span)).toArray(SpanScan[]::new);
            int[] scores = new int[rules.length];
            span.stream().forEach(step -> {
                for (int rule = 0; rule < rules.length; rule++) {
                    scores[rule] = rules[rule].step(step, span.ictal(step));
                }
                for (SpanScan scan : scans) {
                    scan.step(step, scores);
                }
            });
        }
        return calibrations.stream().map(c -> c.finish(data)).toList();
    }

    private CandidateDetector finish(Trainer.Lesson data) {
        peaks.add(Units.score(blockPeak));
        FalseAlarmCurve curve =
                new FalseAlarmCurve(peaks.build().toArray(), backgroundSteps * units.stepSeconds() / 3600);
        double threshold = cheapestThreshold(curve, data.cost());
        DecisionSpec decision = persistence.decision(
                q10NotBelow(threshold), q10NotBelow(RELEASE_SHARE * threshold), model.votes(), units);
        return new CandidateDetector(
                data.traces(), new DetectorSpec(model.rules(), decision), curve.perHour(threshold));
    }

    /** Where no threshold within the budget catches a seizure, or there is none to catch, the budget alone decides. */
    private double cheapestThreshold(FalseAlarmCurve curve, DetectionCost cost) {
        double highestRise = Units.score(rises.stream()
                .filter(rise -> !rise.isEmpty())
                .mapToInt(NavigableMap::lastKey)
                .max()
                .orElse(0));
        double best = Math.max(LOWEST_THRESHOLD, curve.lowestExpectedWithin(cost.falseAlarmsPerHour()));
        double bestCost = costAt(best, curve, cost);
        double lowest = Math.max(LOWEST_THRESHOLD, curve.lowestSeenWithin(cost.falseAlarmsPerHour()));
        for (double threshold = lowest; threshold < highestRise; threshold *= 1 + THRESHOLD_STEP) {
            double candidateCost = costAt(threshold, curve, cost);
            if (candidateCost < bestCost) {
                best = threshold;
                bestCost = candidateCost;
            }
        }
        return best;
    }

    private double costAt(double threshold, FalseAlarmCurve curve, DetectionCost cost) {
        double seconds = cost.ofFalseRate(curve.perHour(threshold));
        for (NavigableMap<Integer, Double> rise : rises) {
            Map.Entry<Integer, Double> crossing = rise.higherEntry(q10NotBelow(threshold));
            seconds += (crossing == null ? DetectionCost.MISS_SECONDS : DetectionCost.ofDelay(crossing.getValue()))
                    / rises.size();
        }
        return seconds;
    }

    /** Unlike {@link Units#q10}, it never rounds a threshold down to where the budget was not shown to hold. */
    private static int q10NotBelow(double score) {
        return (int) Math.ceil(score * Log2.OCTAVE);
    }

    /** Follows the sustained score through one span. */
    private final class SpanScan {
        private final TraceSpan span;
        private final SustainedScore held =
                new SustainedScore(persistence, model.rules().size(), model.votes());
        private final int blockSteps = units.steps(BLOCK_SECONDS);
        private final int firstRise = rises.size();
        private int seizure;

        SpanScan(TraceSpan span) {
            this.span = span;
            span.seizures().forEach(unused -> rises.add(new TreeMap<>()));
        }

        void step(Step step, int[] scores) {
            held.add(scores);
            if (span.background(step)) {
                if (backgroundSteps++ % blockSteps == 0 && backgroundSteps > 1) {
                    peaks.add(Units.score(blockPeak));
                    blockPeak = 0;
                }
                blockPeak = held.atLeast(blockPeak);
            } else if (span.ictal(step) && !span.seizures().isEmpty()) {
                followSeizure(step.seconds());
            }
        }

        private void followSeizure(double seconds) {
            List<Event> seizures = span.seizures();
            while (seizure + 1 < seizures.size() && seizures.get(seizure + 1).onsetSeconds() < seconds) {
                seizure++;
            }
            double delay = seconds - seizures.get(seizure).onsetSeconds();
            NavigableMap<Integer, Double> rise = rises.get(firstRise + seizure);
            if (delay > 0) {
                rise.putIfAbsent(held.atLeast(rise.isEmpty() ? 0 : rise.lastKey()), delay);
            }
        }
    }
}
