package org.ictus.host.train;

import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ictus.core.Refusal;
import org.ictus.core.detect.DecisionSpec;
import org.ictus.core.detect.DetectorSpec;
import org.ictus.core.detect.Rule;
import org.ictus.core.feature.Feature;
import org.ictus.core.feature.Measure;
import org.ictus.core.feature.WindowSpec;
import org.ictus.core.fixed.Fixed;
import org.ictus.core.formula.Formula;
import org.ictus.host.evolve.Autocorrelation;
import org.ictus.host.evolve.ErrorRisk;
import org.ictus.host.evolve.Evolution;
import org.ictus.host.evolve.NeighbourRule;
import org.ictus.host.feedback.Feedback;
import org.ictus.host.train.FeatureTrace.Step;

/**
 * The genetically programmed artificial features of Firpi et al. 2005: two evolved formulas of one channel, a vote of
 * the nearest examples, and a decision integration window. The candidates differ only in that window.
 */
final class GpafTrainer implements Trainer {
    /** Each fold is a whole evolution. */
    private static final int MAX_FOLDS = 3;

    /** Until there are formulas, line length shows which channel and which windows to learn from. */
    private static final Trainer LINE_LENGTH = new RuleTrainer(
            (tuning, rateHz) -> List.of(tuning.measure(Feature.LINE_LENGTH)),
            List.of(BaselineFitter.RISE),
            BaselineFitter.RISE);

    /** The time that evolution takes grows with the rate. */
    private static final int MAX_RATE_HZ = 1000;

    /** The default, 3 s, lies among the paper's 2.75 to 3.75 s. */
    private static final List<Persistence> INTEGRATION_WINDOWS =
            List.of(new Persistence(10, 12), new Persistence(5, 6), new Persistence(13, 15), new Persistence(20, 24));

    /** From the first window that lies wholly within a seizure, to the end of the paper's minute. */
    private static final double EARLIEST_SECONDS = 1;

    private static final double LATEST_SECONDS = 60;

    /** Of each class, to judge a formula by. */
    private static final int FITNESS_WINDOWS = 128;

    /** The classifier keeps three of background to one of seizure, as the paper's epochs hold. */
    private static final int STORED_SEIZURE_WINDOWS = 512;

    private static final int BACKGROUND_PER_SEIZURE_WINDOW = 3;
    private static final double LONGEST_DELAY_SECONDS = 0.25;

    @Override
    public WindowSpec windows(Tuning tuning, int rateHz) {
        return LINE_LENGTH.windows(tuning, rateHz);
    }

    @Override
    public int candidates() {
        return INTEGRATION_WINDOWS.size();
    }

    @Override
    public Set<Trait> traits() {
        return Set.of(Trait.EVOLVES, Trait.OWN_THRESHOLD_RULE, Trait.COSTLY, Trait.NEEDS_SEIZURES);
    }

    @Override
    public int mostFolds() {
        return MAX_FOLDS;
    }

    @Override
    public IntFunction<CandidateDetector> fit(Lesson data) {
        Examples examples = data.examples();
        int rateHz = data.corpus().signal().rateHz();
        Refusal.unless(
                rateHz <= MAX_RATE_HZ, "gpaf would take hours above " + MAX_RATE_HZ + " Hz; give a lower --rate.");
        int channel = examples.bestUnaveraged().channel();
        List<Step> background = TraceSpan.evenly(data.stretches(), channel, TraceSpan::background, FITNESS_WINDOWS);
        List<Step> seizure = TraceSpan.evenly(data.stretches(), channel, GpafTrainer::earlyInSeizure, FITNESS_WINDOWS);
        if (Math.min(background.size(), seizure.size()) < ErrorRisk.LEAST_WINDOWS) {
            return withoutFormulas(data);
        }
        WindowSpec windows = evolve(data, channel, background, seizure);
        List<FeatureTrace> traces = data.corpus().read(windows, Feedback.SILENT);
        List<TraceSpan> spans = TraceSpan.on(traces, data.stretches());
        List<Step> kept = TraceSpan.evenly(spans, channel, GpafTrainer::earlyInSeizure, STORED_SEIZURE_WINDOWS);
        List<Step> keptBackground =
                TraceSpan.evenly(spans, channel, TraceSpan::background, BACKGROUND_PER_SEIZURE_WINDOW * kept.size());
        if (Math.min(keptBackground.size(), kept.size()) < NeighbourRule.NEIGHBOURS) {
            return withoutFormulas(data);
        }
        Rule rule = NeighbourRule.fit(channel, levels(keptBackground, channel), levels(kept, channel));
        return number -> {
            DecisionSpec decision = INTEGRATION_WINDOWS
                    .get(number)
                    .decision(NeighbourRule.MAJORITY, NeighbourRule.MAJORITY, 1, examples.units());
            return new CandidateDetector(traces, new DetectorSpec(List.of(rule), decision), 0);
        };
    }

    /** A fold may hold out nearly all seizure signal, and is then tested as with any method. The image may not. */
    private static IntFunction<CandidateDetector> withoutFormulas(Lesson data) {
        Refusal.unless(
                !data.whole(),
                "gpaf needs at least 4 s of seizure on a channel that is not flat or clipped;"
                        + " label more, or use --method auto.");
        IntFunction<CandidateDetector> threshold = LINE_LENGTH.fit(data);
        return number -> threshold.apply(0);
    }

    private static WindowSpec evolve(Lesson data, int channel, List<Step> background, List<Step> seizure) {
        Tuning tuning = data.training().method().tuning();
        WindowSpec usual = data.examples().units().spec().windows();
        int longestDelay = (int) (LONGEST_DELAY_SECONDS * data.corpus().signal().rateHz());
        int samples = usual.windowSamples() + (Formula.EMBEDDING_DIMENSION - 1) * longestDelay;
        SampleExcerpts excerpts = new SampleExcerpts(
                data.corpus().playback(), data.corpus().recordings(), tuning.band(), channel, samples);
        List<int[]> quiet = excerpts.endingAt(background);
        List<int[]> ictal = excerpts.endingAt(seizure);
        int delaySamples = Autocorrelation.firstZero(
                Stream.concat(quiet.stream(), ictal.stream()).toList(), longestDelay);
        ErrorRisk risk = new ErrorRisk(quiet, ictal, usual.windowSamples());
        List<Formula> formulas = new Evolution(delaySamples, tuning.population(), tuning.generations())
                .run(risk::of, data.training().seed());
        // A fault reaches a formula for as long as its delays reach back.
        int settleSteps =
                usual.settleSteps() + (int) Fixed.divideUp(formulas.get(0).historySamples(), usual.stepSamples());
        List<Measure> measures = IntStream.range(0, formulas.size())
                .mapToObj(i -> Measure.of(i + 1, formulas.get(i), tuning.band()))
                .toList();
        return new WindowSpec(usual.stepSamples(), usual.windowSteps(), settleSteps, measures);
    }

    private static boolean earlyInSeizure(TraceSpan span, Step step) {
        return span.ictal(step)
                && span.seizures().stream()
                        .anyMatch(s -> TraceSpan.inStart(s, step.seconds(), EARLIEST_SECONDS, LATEST_SECONDS));
    }

    private static List<int[]> levels(List<Step> steps, int channel) {
        return steps.stream()
                .map(step -> IntStream.range(0, Evolution.TREES)
                        .map(tree -> step.level(tree, channel))
                        .toArray())
                .toList();
    }
}
