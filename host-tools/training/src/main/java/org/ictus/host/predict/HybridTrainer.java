package org.ictus.host.predict;

import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;
import org.ictus.core.Refusal;
import org.ictus.core.feature.Parameter;
import org.ictus.core.feature.WindowSpec;
import org.ictus.core.hybrid.Derived;
import org.ictus.core.hybrid.Family;
import org.ictus.core.hybrid.NetworkInput;
import org.ictus.core.pipeline.FrontEndSpec;
import org.ictus.core.pipeline.PredictionSpec;
import org.ictus.core.predict.HybridForecaster;
import org.ictus.core.predict.PredictorSpec;
import org.ictus.core.signal.SignalSpec;
import org.ictus.device.units.Units;
import org.ictus.host.hybrid.BipolarMontage;
import org.ictus.host.hybrid.Epoch;
import org.ictus.host.hybrid.Epochs;
import org.ictus.host.hybrid.ForwardSelection;
import org.ictus.host.hybrid.Network;
import org.ictus.host.hybrid.Surrogates;
import org.ictus.host.train.Fold;
import org.ictus.host.train.ImageText;
import org.ictus.host.train.Pruning;

/**
 * D'Alessandro et al. 2003: a genetic search for one derived feature in each of six families, and forward selection
 * among those with a probabilistic neural network.
 */
record HybridTrainer(ToIntFunction<Parameter> settings) implements PredictorTrainer {
    private static final Parameter BIPOLAR = new Parameter("bipolar", 1, 0, 1);
    private static final Parameter RECORD = new Parameter("record-minutes", 10, 3, 60);
    private static final Parameter BASELINES = new Parameter("baseline-records", 24, 2, 240);
    private static final Parameter DISTANCE = new Parameter("baseline-distance-minutes", 240, 0, 1440);
    private static final Parameter SURROGATES = new Parameter("surrogates", 5, 0, 1000);
    private static final Parameter PAIRWISE = new Parameter("pairwise-ratio", 0, 0, 1);
    static final List<Parameter> PARAMETERS = List.of(BIPOLAR, RECORD, BASELINES, DISTANCE, PAIRWISE, SURROGATES);

    private static final int STEP_MILLIS = 2500;
    private static final int WINDOW_STEPS = 4;
    private static final int SETTLE_STEPS = 1;

    /** The last of three is the nearest to the paper's split, which holds out 30 %. */
    private static final int SURROGATE_FOLDS = 3;

    @Override
    public FrontEndSpec frontEnd(SignalSpec signal) {
        return new FrontEndSpec(
                settings.applyAsInt(BIPOLAR) == 1 ? BipolarMontage.of(signal) : signal,
                new WindowSpec(signal.rateHz() * STEP_MILLIS / 1000, WINDOW_STEPS, SETTLE_STEPS, Family.MEASURES));
    }

    @Override
    public PredictorSpec fit(PredictorData data) {
        Epochs epochs = picker(data).pick(data);
        Network network = choose(epochs, data.seed())
                .orElseThrow(() -> new Refusal("hybrid-ga needs two preictal and two baseline records of good signal in"
                        + " every fold, and one has " + epochs.preictal().size() + " and "
                        + epochs.baseline().size()
                        + ", good or not; add recordings, or shorten the records with --set record-minutes=N."));
        return PredictorSpec.of(network.forecaster(), 0, 1, 1, data.outlook());
    }

    /** Surrogates have a fit of their own and stay out of every score: they are made of the held-out seizures. */
    @Override
    public Optional<String> remark(PredictorData data) {
        int count = settings.applyAsInt(SURROGATES);
        if (count == 0) {
            return Optional.empty();
        }
        List<Fold<PredictorData>> folds = data.folds(SURROGATE_FOLDS);
        Optional<String> tested = folds.stream()
                .filter(fold -> picker(data).preictal(fold.heldOut()).size() >= 2)
                .reduce((earlier, later) -> later)
                .flatMap(fold -> surrogates(fold, count));
        return Optional.of(ImageText.line("Made up", tested.orElse("no surrogate records; they need more seizures")));
    }

    /** Keeps only the channels and measures that were chosen. */
    @Override
    public PredictionSpec forDevice(PredictionSpec trained) {
        HybridForecaster full = (HybridForecaster) trained.predictor().forecaster();
        List<Derived> features =
                full.inputs().stream().map(NetworkInput::feature).toList();
        List<Integer> channels =
                features.stream().map(Derived::channel).distinct().sorted().toList();
        List<Integer> measures =
                features.stream().map(Derived::measure).distinct().sorted().toList();
        List<NetworkInput> inputs = full.inputs().stream()
                .map(input -> input.reading(
                        measures.indexOf(input.feature().measure()),
                        channels.indexOf(input.feature().channel())))
                .toList();
        FrontEndSpec lean = Pruning.keeping(trained.frontEnd(), measures, channels);
        HybridForecaster forecaster = new HybridForecaster(inputs, full.network(), full.blockSteps());
        return new PredictionSpec(lean, trained.predictor().with(forecaster));
    }

    private Optional<Network> choose(Epochs epochs, long seed) {
        return ForwardSelection.choose(epochs, settings.applyAsInt(PAIRWISE) == 1, seed);
    }

    private Optional<String> surrogates(Fold<PredictorData> fold, int count) {
        PredictorData training = fold.training();
        List<Epoch> real = picker(training).preictal(fold.heldOut());
        return choose(picker(training).pick(training), training.seed())
                .map(network -> "warned of " + Surrogates.warned(network, real, count, training.seed()) + " of " + count
                        + " surrogate records drawn between " + real.size() + " held-out ones, and of "
                        + real.stream().filter(network::warns).count() + " of those; they count in no score");
    }

    private EpochPicker picker(PredictorData data) {
        int occurrenceSeconds = data.outlook().occurrenceSeconds();
        Refusal.unless(
                occurrenceSeconds >= 60 * RECORD.min(),
                "hybrid-ga needs 2 min of signal for one value; give an --occurrence of at least " + RECORD.min()
                        + ".");
        double seconds = Math.min(60 * settings.applyAsInt(RECORD), occurrenceSeconds);
        return new EpochPicker(
                (int) (seconds / new Units(data.frontEnd()).stepSeconds()),
                settings.applyAsInt(BASELINES),
                60 * settings.applyAsInt(DISTANCE));
    }
}
