package org.ictus.host.train;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.ictus.core.feature.Feature;
import org.ictus.core.feature.Measure;
import org.ictus.core.feature.WindowSpec;
import org.ictus.core.pipeline.PipelineSpec;
import org.ictus.core.signal.Filter;
import org.ictus.host.design.FilterDesign;

/**
 * A way to train: what is measured, and the trainer that makes detectors of it. Every feature of the detectors that
 * needs no program is also a method, and is a threshold unless it is given something better here.
 */
public final class Method {
    public static final String AUTO = "auto";
    public static final String BAND_POWER = "band-power";
    public static final String GPAF = "gpaf";

    /** Made for windows of many seconds, and not shown to rise at an onset. */
    private static final Set<Feature> FOR_PREDICTORS = Set.of(
            Feature.ENVELOPE,
            Feature.FREQUENCY,
            Feature.STLMAX,
            Feature.HANN_TEAGER,
            Feature.SPECTRAL_ENTROPY,
            Feature.SIXTH_POWER,
            Feature.WAVELET_PACKET);

    private static final int STEPS_PER_SECOND = 4;
    private static final int SETTLE_STEPS = 4;

    /** Delta to low gamma. */
    private static final double[][] BANDS_HZ = {{1, 4}, {4, 8}, {8, 13}, {13, 20}, {20, 35}, {35, 70}};

    private static final double HIGHEST_EDGE_SHARE = 0.45;

    private static final List<Recipe> THRESHOLDS = List.of(
            new ThresholdRecipe(0.5, 1),
            new ThresholdRecipe(1, 1),
            new ThresholdRecipe(0, 1),
            new ThresholdRecipe(1, 2));

    private final String id;
    private final WindowSpec windows;
    private final Trainer trainer;

    private Method(String id, WindowSpec windows, Trainer trainer) {
        this.id = id;
        this.windows = windows;
        this.trainer = trainer;
    }

    public static List<String> ids() {
        Stream<String> features = Stream.of(Feature.values())
                .filter(f -> !f.programmed() && !FOR_PREDICTORS.contains(f))
                .map(Feature::id);
        return Stream.of(Stream.of(AUTO), features, Stream.of(BAND_POWER, GPAF))
                .flatMap(ids -> ids)
                .toList();
    }

    /** One of {@link #ids()}, for signal at {@code rateHz}; whole-signal features are taken of {@code band}. */
    public static Method named(String id, Filter band, int rateHz) {
        return named(id, new Tuning(band, Map.of()), rateHz);
    }

    public static Method named(String id, Tuning tuning, int rateHz) {
        return switch (id) {
            case AUTO -> new Method(id, AutoTrainer.windows(tuning, rateHz), new AutoTrainer());
            case BAND_POWER -> {
                List<Recipe> recipes = List.of(THRESHOLDS.get(0), THRESHOLDS.get(1), new LinearRecipe(16));
                yield new Method(
                        id,
                        oneSecond(bandPowers(tuning, rateHz), rateHz),
                        new RecipeTrainer(recipes, BaselineRecipe.RISE));
            }
            // Until there are formulas, line length shows which channel and which windows to learn from.
            case GPAF ->
                new Method(
                        id, oneSecond(List.of(tuning.measure(Feature.LINE_LENGTH)), rateHz), new GpafTrainer(tuning));
            default -> of(Feature.byId(id), tuning, rateHz);
        };
    }

    /** The energy in each of the usual bands, or in the user's band alone. */
    public static List<Measure> bandPowers(Tuning tuning, int rateHz) {
        return tuning.band().equals(Filter.NONE)
                ? inBands(Feature.ENERGY, BANDS_HZ, rateHz)
                : List.of(tuning.measure(Feature.ENERGY));
    }

    /** Whether the method of this name has the long windows of Talathi et al. */
    public static boolean hasLongWindows(String id) {
        return TalathiTrainer.DIRECTIONS.keySet().stream()
                .anyMatch(feature -> feature.id().equals(id));
    }

    /** Whether the false-alarm budget sets the threshold. The two papers have rules of their own, given seizures. */
    static boolean keepsToBudget(String id, int seizures) {
        return seizures == 0 || !isFromAPaper(id);
    }

    /** Each fold of {@code gpaf} is a whole evolution, so it has few. */
    static int mostFolds(String id) {
        return id.equals(GPAF) ? GpafTrainer.MAX_FOLDS : Folds.MAX_FOLDS;
    }

    public String id() {
        return id;
    }

    /** All that is measured in training. */
    WindowSpec windows() {
        return windows;
    }

    Trainer trainer() {
        return trainer;
    }

    /**
     * What is shipped of a trained pipeline. {@code auto} keeps line length for the preview, used or not. The papers'
     * measures are too costly to take of channels that no rule watches.
     */
    PipelineSpec forDevice(PipelineSpec trained) {
        if (id.equals(AUTO)) {
            return trained;
        }
        PipelineSpec lean = Pruning.ofMeasures(trained);
        return isFromAPaper(id) ? Pruning.ofChannels(lean) : lean;
    }

    /** Windows of a second, four a second. */
    static WindowSpec oneSecond(List<Measure> measures, int rateHz) {
        return new WindowSpec(rateHz / STEPS_PER_SECOND, STEPS_PER_SECOND, SETTLE_STEPS, measures);
    }

    private static boolean isFromAPaper(String id) {
        return id.equals(GPAF) || hasLongWindows(id);
    }

    private static Method of(Feature feature, Tuning tuning, int rateHz) {
        Integer direction = TalathiTrainer.DIRECTIONS.get(feature);
        if (direction != null) {
            WindowSpec windows = TalathiTrainer.windows(tuning.measure(feature), tuning.windowSeconds(), rateHz);
            return new Method(feature.id(), windows, new TalathiTrainer(direction));
        }
        if (AmplitudeLadder.suits(feature)) {
            WindowSpec windows = oneSecond(AmplitudeLadder.measures(feature, tuning), rateHz);
            return new Method(feature.id(), windows, new RecipeTrainer(THRESHOLDS, new AmplitudeLadder()));
        }
        WindowSpec windows = oneSecond(List.of(tuning.measure(feature)), rateHz);
        return new Method(feature.id(), windows, new RecipeTrainer(THRESHOLDS, BaselineRecipe.RISE));
    }

    /** A band is cut short, or left out, where the rate is too low for it. */
    static List<Measure> inBands(Feature feature, double[][] bandsHz, int rateHz) {
        double highestHz = HIGHEST_EDGE_SHARE * rateHz;
        return Stream.of(bandsHz)
                .filter(band -> band[0] < highestHz)
                .map(band -> new Measure(feature, FilterDesign.bandPass(band[0], Math.min(band[1], highestHz), rateHz)))
                .toList();
    }
}
