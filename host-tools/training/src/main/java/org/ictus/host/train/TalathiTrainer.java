package org.ictus.host.train;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ictus.core.detect.DecisionSpec;
import org.ictus.core.detect.DetectorSpec;
import org.ictus.core.detect.Rule;
import org.ictus.core.detect.RunningRule;
import org.ictus.core.feature.Feature;
import org.ictus.core.feature.WindowSpec;
import org.ictus.core.fixed.Fixed;
import org.ictus.device.units.Units;
import org.ictus.host.label.Event;
import org.ictus.host.score.TalathiScore;

/**
 * The detector of Talathi et al. 2008: one measure of one channel, and an alarm at the first window past a threshold.
 * Channel and threshold are those with the highest mean of sensitivity and specificity.
 *
 * @param direction 1 if the measure rises in a seizure and −1 if it falls
 */
record TalathiTrainer(Feature feature, int direction) implements Trainer {
    /** The paper's Table 2. */
    private static final Map<Feature, Integer> DIRECTIONS = Map.of(
            Feature.EMBEDDING_DELAY, -1,
            Feature.WAVELET_SCALE, 1,
            Feature.HURST_SCALE, -1,
            Feature.AUTOCORRELATION, 1,
            Feature.VARIANCE_ENERGY, 1);

    private static final int WINDOW_STEPS = 5;
    private static final int SETTLE_STEPS = 1;
    private static final Persistence FIRST_CROSSING = new Persistence(1, 1);

    /** Minutes of background would fill one or two of the paper's bins, which could tell no thresholds apart. */
    private static final int WANTED_BINS = 20;

    private static final double SHORTEST_BIN_SECONDS = 10;

    /** Empty unless the paper has {@code feature}. */
    static Optional<Trainer> of(Feature feature) {
        return Optional.ofNullable(DIRECTIONS.get(feature)).map(direction -> new TalathiTrainer(feature, direction));
    }

    @Override
    public WindowSpec windows(Tuning tuning, int rateHz) {
        int stepSamples = (int) Math.ceil(tuning.windowSeconds() * rateHz / WINDOW_STEPS);
        return new WindowSpec(stepSamples, WINDOW_STEPS, SETTLE_STEPS, List.of(tuning.measure(feature)));
    }

    @Override
    public Set<Trait> traits() {
        return Set.of(Trait.LONG_WINDOWS, Trait.OWN_THRESHOLD_RULE, Trait.COSTLY);
    }

    @Override
    public IntFunction<CandidateDetector> fit(Lesson data) {
        Recipe.Model everyChannel = new BaselineFitter(direction)
                .fit(data.examples(), data.training().seed());
        CandidateDetector only = data.examples().onsets().isEmpty()
                ? ThresholdCalibration.of(everyChannel, List.of(FIRST_CROSSING), data)
                        .get(0)
                : bestChannel(everyChannel.rules(), data);
        return number -> only;
    }

    private static CandidateDetector bestChannel(List<Rule> rules, Lesson data) {
        List<BalancedThreshold> thresholds =
                rules.stream().map(rule -> threshold(rule, data)).toList();
        BalancedThreshold best = Collections.max(thresholds, BalancedThreshold.WORST_FIRST);
        DecisionSpec decision = FIRST_CROSSING.decision(
                best.score(), best.score(), 1, data.examples().units());
        return new CandidateDetector(
                data.traces(), new DetectorSpec(List.of(rules.get(thresholds.indexOf(best))), decision), 0);
    }

    private static BalancedThreshold threshold(Rule rule, Lesson data) {
        IntStream.Builder background = IntStream.builder();
        IntStream.Builder seizurePeaks = IntStream.builder();
        for (TraceSpan span : data.stretches()) {
            RunningRule running = new RunningRule(rule);
            List<Event> seizures = span.seizures();
            int[] peaks = new int[seizures.size()];
            span.stream().forEach(step -> {
                int score = Math.max(0, running.step(step, span.ictal(step)));
                if (span.background(step)) {
                    background.add(score);
                }
                for (int i = 0; span.ictal(step) && i < peaks.length; i++) {
                    if (TraceSpan.inStart(seizures.get(i), step.seconds(), 0, TalathiScore.HORIZON_SECONDS)) {
                        peaks[i] = Math.max(peaks[i], score);
                    }
                }
            });
            Arrays.stream(peaks).forEach(seizurePeaks::add);
        }
        return BalancedThreshold.of(
                binPeaks(background.build().toArray(), data.examples().units()),
                seizurePeaks.build().toArray());
    }

    private static int[] binPeaks(int[] scores, Units units) {
        int binSteps = Math.max(
                units.steps(SHORTEST_BIN_SECONDS),
                Math.min(units.steps(TalathiScore.BIN_SECONDS), scores.length / WANTED_BINS));
        int[] peaks = new int[(int) Fixed.divideUp(scores.length, binSteps)];
        for (int step = 0; step < scores.length; step++) {
            peaks[step / binSteps] = Math.max(peaks[step / binSteps], scores[step]);
        }
        return peaks;
    }
}
