package org.ictus.host.predict;

import java.util.List;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ictus.core.Refusal;
import org.ictus.core.feature.Demodulator;
import org.ictus.core.feature.Feature;
import org.ictus.core.feature.Measure;
import org.ictus.core.feature.Parameter;
import org.ictus.core.feature.WindowSpec;
import org.ictus.core.pipeline.FrontEndSpec;
import org.ictus.core.predict.Epochs;
import org.ictus.core.predict.PredictorSpec;
import org.ictus.core.predict.SupportVectors;
import org.ictus.core.signal.SignalSpec;
import org.ictus.device.units.Units;
import org.ictus.host.svm.Confusion;
import org.ictus.host.svm.GaussianTrial;
import org.ictus.host.svm.Machine;
import org.ictus.host.svm.Sample;

/** Wang and Lyu 2015: the envelopes and frequencies of five bands over minutes, screened, and a Gaussian SVM. */
record AmFmTrainer(ToIntFunction<Parameter> settings) implements PredictorTrainer {
    private static final Parameter EPOCHS = new Parameter("vector-epochs", 60, 1, Epochs.MAX_COUNT);
    private static final Parameter BY_ACCURACY = new Parameter("by-accuracy", 0, 0, 1);
    private static final Parameter GRID_STEP = new Parameter("grid-step", 1, 1, 10);
    private static final Parameter JOINT_SEARCH = new Parameter("joint-search", 0, 0, 1);
    private static final Parameter MOST_VECTORS = new Parameter("most-vectors", 400, 20, SupportVectors.MAX_VECTORS);
    static final List<Parameter> PARAMETERS =
            List.of(Demodulator.ORDER, EPOCHS, BY_ACCURACY, GRID_STEP, JOINT_SEARCH, MOST_VECTORS);

    /** Delta to gamma, which is open above. */
    private static final int[] EDGES_HZ = {0, 4, 8, 13, 30, 0};

    private static final int EPOCH_SECONDS = 5;
    private static final int FOLDS = 5;
    private static final int IN_A_ROW = 2;

    @Override
    public FrontEndSpec frontEnd(SignalSpec signal) {
        List<Measure> measures = Stream.of(Feature.ENVELOPE, Feature.FREQUENCY)
                .flatMap(feature -> IntStream.range(1, EDGES_HZ.length)
                        .mapToObj(band -> Demodulator.measure(
                                feature, EDGES_HZ[band - 1], EDGES_HZ[band], settings.applyAsInt(Demodulator.ORDER))))
                .toList();
        return new FrontEndSpec(signal, new WindowSpec(EPOCH_SECONDS * signal.rateHz(), 1, 1, measures));
    }

    @Override
    public PredictorSpec fit(PredictorData data) {
        Epochs epochs = EpochSamples.fit(data, settings.applyAsInt(EPOCHS));
        List<List<Sample>> whole = data.folds(FOLDS).stream()
                .map(fold -> EpochSamples.of(fold.heldOut(), epochs))
                .toList();
        List<Sample> all = whole.stream().flatMap(List::stream).toList();
        Refusal.unless(
                all.stream().anyMatch(Sample::positive),
                "no whole vector of " + EPOCH_SECONDS * epochs.count()
                        + " s of good signal lies in an occurrence period;"
                        + " lengthen --occurrence, or lower vector-epochs with --set.");
        Refusal.unless(
                all.stream().anyMatch(sample -> !sample.positive()),
                "no whole vector of good signal lies far from every seizure;"
                        + " add seizure-free EEG, or shorten --occurrence and --lead.");
        Set<Sample> kept = Set.copyOf(EpochSamples.thinned(all, settings.applyAsInt(MOST_VECTORS)));
        AmFmSearch search = new AmFmSearch(
                whole.stream()
                        .map(group -> group.stream().filter(kept::contains).toList())
                        .toList(),
                epochs,
                settings.applyAsInt(BY_ACCURACY) == 1 ? Confusion::accuracy : Confusion::f2,
                settings.applyAsInt(GRID_STEP));
        AmFmSearch.Choice choice = settings.applyAsInt(JOINT_SEARCH) == 1 ? search.jointly() : search.inTurn();
        List<Sample> samples = all.stream().filter(kept::contains).toList();
        List<Integer> inputs = AmFmSearch.Ranking.of(samples, epochs).inputs(choice.mix());
        Machine machine =
                new GaussianTrial(samples, List.of(), inputs).fit(AmFmSearch.gamma(choice.sharpness()), choice.cost());
        return PredictorSpec.of(
                quantised(machine, samples, inputs, epochs, choice.sharpness()), 0, IN_A_ROW, IN_A_ROW, data.outlook());
    }

    static SupportVectors quantised(
            Machine machine, List<Sample> samples, List<Integer> inputs, Epochs epochs, int sharpness) {
        return new SupportVectors(
                epochs,
                sharpness,
                Units.q10(machine.bias()),
                inputs,
                machine.supports().stream()
                        .map(support -> (int) Math.round(Math.scalb(support.weight(), SupportVectors.WEIGHT_BITS)))
                        .toList(),
                machine.supports().stream()
                        .flatMap(support -> inputs.stream().map(samples.get(support.sample())::coordinate))
                        .toList());
    }
}
