package org.ictus.host.train;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.ictus.core.detect.DecisionSpec;
import org.ictus.core.detect.DetectorSpec;
import org.ictus.core.detect.Evidence;
import org.ictus.core.detect.Rule;
import org.ictus.core.feature.Feature;
import org.ictus.core.feature.Measure;
import org.ictus.core.feature.WindowSpec;
import org.ictus.core.pipeline.PipelineSpec;
import org.ictus.device.units.Units;

/**
 * The default method: one detector, with no search and no random numbers, since a few seizures choose among candidates
 * mostly by luck. Its constants were settled by validation within training folders.
 */
final class AutoTrainer implements Trainer {
    /**
     * The delta of sleep and movement is left out. The last band also serves when there is no seizure to learn from.
     */
    private static final double[][] BANDS_HZ = {{3, 6}, {6, 10}, {10, 16}, {16, 26}, {26, 45}, {45, 80}, {3, 30}};

    private static final double USUAL_SECONDS = 60;
    private static final double QUIET_SECONDS = 1;

    /** In log-odds: the clearest onset takes a second, and one just above even odds three. */
    private static final Pace TRAINED = new Pace(1, 3, 4);

    /** In octaves. With no seizure to show what speed would gain, caution wins. */
    private static final Pace FROM_BASELINE = new Pace(3, 0.5, 1);

    /** At rest the score is near 0. */
    private static final double LEAST_SCORE = 1;

    private static final double LEAST_TRIED_OCTAVES = 0.1;
    private static final double MARGIN_OCTAVES = 0.4;

    /** The least time to an alarm, and the most that a step adds to the evidence and takes from it. */
    private record Pace(double seconds, double rise, double fall) {
        DecisionSpec at(int threshold, Units units) {
            int steps = units.steps(seconds);
            Evidence evidence = new Evidence(Units.q10(rise), Units.q10(fall), units.steps(USUAL_SECONDS));
            return new DecisionSpec(
                    threshold,
                    steps,
                    steps,
                    1,
                    threshold,
                    units.steps(QUIET_SECONDS),
                    units.steps(Persistence.FROZEN_SECONDS),
                    Optional.of(evidence));
        }
    }

    /** Windows are one step long: a mean of logarithms gives a spike less say than the logarithm of a mean. */
    @Override
    public WindowSpec windows(Tuning tuning, int rateHz) {
        List<Measure> measures = new ArrayList<>(List.of(tuning.measure(Feature.LINE_LENGTH)));
        measures.addAll(Method.inBands(Feature.AREA, BANDS_HZ, rateHz));
        WindowSpec usual = Method.oneSecond(measures, rateHz);
        return new WindowSpec(usual.stepSamples(), 1, usual.settleSteps(), measures);
    }

    /** Line length is kept for the preview, used or not. */
    @Override
    public PipelineSpec forDevice(PipelineSpec trained) {
        return trained;
    }

    @Override
    public double meanSeconds() {
        return 1;
    }

    @Override
    public IntFunction<CandidateDetector> fit(Lesson data) {
        Examples examples = data.examples();
        Optional<LogOddsRule> odds = examples.onsets().isEmpty()
                ? Optional.empty()
                : LogOddsRule.fit(examples, MuscleNoise.copies(examples, broadBand(examples)));
        DetectorSpec detector = odds.map(rule -> trained(data, rule)).orElseGet(() -> fromBaseline(data));
        return number -> new CandidateDetector(data.traces(), detector, 0);
    }

    /** The regression puts the threshold between background and seizures. The background can only raise it. */
    private static DetectorSpec trained(Lesson data, LogOddsRule odds) {
        Units units = data.examples().units();
        double caution =
                Math.max(-1, Math.min(1, -StrictMath.log(data.training().falseAlarmsPerHour()) / 2));
        int least = Units.q10(Math.max(LEAST_SCORE, odds.evenScore() + caution));
        List<Rule> rules = List.of(odds.rule());
        int threshold = new BackgroundScores(rules, data.stretches())
                .thresholdFor((long) Math.ceil(allowedAlarms(data)), least, tried -> TRAINED.at(tried, units));
        return new DetectorSpec(rules, TRAINED.at(threshold, units));
    }

    /** A lasting rise of the broad band on any channel, by a margin above what the background does. */
    private static DetectorSpec fromBaseline(Lesson data) {
        Examples examples = data.examples();
        Units units = examples.units();

        List<Rule> rules = examples.statistics().stream()
                .filter(statistic -> statistic.measure() == broadBand(examples) && statistic.meanSteps() > 1)
                .map(statistic -> new Rule(List.of(new Rule.Term(statistic, Recipe.weight(1)))))
                .toList();
        int tightest = new BackgroundScores(rules, data.stretches())
                .thresholdFor(
                        (long) allowedAlarms(data),
                        Units.q10(LEAST_TRIED_OCTAVES),
                        tried -> FROM_BASELINE.at(tried, units));
        return new DetectorSpec(rules, FROM_BASELINE.at(tightest + Units.q10(MARGIN_OCTAVES), units));
    }

    private static int broadBand(Examples examples) {
        return examples.units().spec().windows().measures().size() - 1;
    }

    private static double allowedAlarms(Lesson data) {
        return data.training().falseAlarmsPerHour() * TraceSpan.backgroundHours(data.stretches());
    }
}
