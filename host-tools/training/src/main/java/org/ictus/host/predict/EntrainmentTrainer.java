package org.ictus.host.predict;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ictus.core.Refusal;
import org.ictus.core.feature.Feature;
import org.ictus.core.feature.Measure;
import org.ictus.core.feature.Parameter;
import org.ictus.core.feature.WindowSpec;
import org.ictus.core.image.WarningTally;
import org.ictus.core.pipeline.FrontEndSpec;
import org.ictus.core.predict.Entrainment;
import org.ictus.core.predict.EntrainmentRun;
import org.ictus.core.predict.Forecaster;
import org.ictus.core.predict.PredictorSpec;
import org.ictus.core.signal.Filter;
import org.ictus.core.signal.SignalSpec;
import org.ictus.device.units.Units;
import org.ictus.host.label.Event;
import org.ictus.host.train.FeatureTrace.Step;

/**
 * Iasemidis et al. 2005. The device chooses its own sites, so there is little to learn: how many groups of how many
 * sites to watch, and which to begin with.
 */
final class EntrainmentTrainer implements PredictorTrainer {
    private static final int CHOOSE = 0;
    private static final Parameter WINDOW = new Parameter("window-ms", 10_240, 1000, 20_480);
    private static final Parameter INDEX_WINDOWS =
            new Parameter("index-windows", 60, Entrainment.MIN_INDEX_WINDOWS, Entrainment.MAX_INDEX_WINDOWS);
    private static final Parameter GROUPS = new Parameter("groups", CHOOSE, CHOOSE, Entrainment.MAX_GROUPS);
    private static final Parameter GROUP_SIZE = new Parameter("group-size", CHOOSE, CHOOSE, Entrainment.MAX_GROUP_SIZE);
    private static final Parameter ENTRAINED = new Parameter("entrained-thousandths", 2662, 100, 100_000);
    private static final Parameter PARTED = new Parameter("parted-thousandths", 2662, 100, 100_000);
    private static final Parameter ARMED = new Parameter("armed-thousandths", 5000, 100, 100_000);
    static final List<Parameter> PARAMETERS = Stream.concat(
                    Stream.of(WINDOW, INDEX_WINDOWS, GROUPS, GROUP_SIZE, ENTRAINED, PARTED, ARMED),
                    Feature.STLMAX.parameters().stream())
            .toList();

    private static final int SMALLEST_CHOSEN_GROUP = 3;
    private static final double WANTED_SENSITIVITY = 0.75;

    /** The paper's rule: the fewest false warnings of those that predict enough. Failing that, the most predicted. */
    private static final Comparator<WarningTally> BEST_FIRST = Comparator.<WarningTally>comparingInt(tally ->
                    tally.predicted() > WANTED_SENSITIVITY * tally.seizures() ? Integer.MIN_VALUE : -tally.predicted())
            .thenComparingInt(WarningTally::falseWarnings)
            .thenComparingInt(tally -> -tally.predicted());

    private final ToIntFunction<Parameter> settings;
    private final Entrainment.Thresholds thresholds;

    EntrainmentTrainer(ToIntFunction<Parameter> settings) {
        this.settings = settings;
        this.thresholds = new Entrainment.Thresholds(index(ENTRAINED), index(PARTED), index(ARMED));
    }

    @Override
    public FrontEndSpec frontEnd(SignalSpec signal) {
        int sites = signal.channels();
        int size = settings.applyAsInt(GROUP_SIZE);
        Refusal.unless(sites > 1, "entrainment compares channels, and there is only one; record or choose more.");
        Refusal.unless(
                size == CHOOSE || (size > 1 && size <= Entrainment.largestGroup(sites)),
                "among " + sites + " channels a group can have 2 to " + Entrainment.largestGroup(sites)
                        + " sites; change group-size, or leave it out.");
        List<Integer> values =
                Feature.STLMAX.parameters().stream().map(settings::applyAsInt).toList();
        int samples = (int) Math.round(settings.applyAsInt(WINDOW) / 1000.0 * signal.rateHz());
        return new FrontEndSpec(
                signal, new WindowSpec(samples, 1, 0, List.of(new Measure(Feature.STLMAX, Filter.NONE, values))));
    }

    /** A tie goes to the smaller groups, and then to fewer of them. */
    @Override
    public PredictorSpec fit(PredictorData data) {
        return candidates(data.frontEnd().signal().channels())
                .map(blank -> PredictorSpec.of(afterLastSeizure(blank, data), 0, 1, 1, data.outlook()))
                .map(spec -> Map.entry(spec, data.score(spec).tally()))
                .min(Map.Entry.comparingByValue(BEST_FIRST))
                .orElseThrow()
                .getKey();
    }

    private Stream<Entrainment> candidates(int sites) {
        int windows = settings.applyAsInt(INDEX_WINDOWS);
        int largest = Entrainment.largestGroup(sites);
        return tried(GROUP_SIZE, Math.min(SMALLEST_CHOSEN_GROUP, largest), largest)
                .flatMap(size -> tried(GROUPS, 1, Entrainment.MAX_GROUPS)
                        .map(groups -> new Entrainment(sites, groups, size, windows, thresholds, List.of())));
    }

    private Stream<Integer> tried(Parameter parameter, int least, int most) {
        int value = settings.applyAsInt(parameter);
        return value == CHOOSE ? IntStream.rangeClosed(least, most).boxed() : Stream.of(value);
    }

    /** With the groups of the last seizure that yields any. It goes by the labels, lest a false alarm choose them. */
    private static Entrainment afterLastSeizure(Entrainment blank, PredictorData data) {
        double stepSeconds = new Units(data.frontEnd()).stepSeconds();
        EntrainmentRun run = blank.start();
        long nextFrame = 0;
        List<Event> lastSeizures = List.of();
        for (PredictorSpan span : data.spans()) {
            List<Event> seizures = span.labels().seizures();
            for (Step step : span.steps()) {
                // Folds are cut at the ends of seizures, so the time after one is in the next span, if that follows.
                if (step.frame() != nextFrame || !seizures.equals(lastSeizures)) {
                    run.restart();
                }
                nextFrame = step.frame() + data.frontEnd().stepFrames();
                lastSeizures = seizures;
                double end = step.seconds();
                run.step(
                        step,
                        seizures.stream().anyMatch(s -> s.onsetSeconds() < end && s.endSeconds() > end - stepSeconds));
                for (int slice = 0; slice < Forecaster.SLICES_PER_STEP; slice++) {
                    run.work();
                }
            }
        }
        return blank.watching(run.watched());
    }

    private int index(Parameter thousandths) {
        return Units.q10(settings.applyAsInt(thousandths) / 1000.0);
    }
}
