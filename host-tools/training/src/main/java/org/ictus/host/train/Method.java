package org.ictus.host.train;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.ictus.core.feature.Feature;
import org.ictus.core.feature.Measure;
import org.ictus.core.feature.WindowSpec;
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

    /** By name, in the order in which they are offered. */
    private static final Map<String, Trainer> TRAINERS = trainers();

    private final String id;
    private final Tuning tuning;
    private final Trainer trainer;
    private final WindowSpec windows;

    private Method(String id, Tuning tuning, int rateHz) {
        this.trainer = TRAINERS.containsKey(id) ? trainerOf(id) : RuleTrainer.thresholdOn(Feature.byId(id));
        this.id = id;
        this.tuning = tuning;
        this.windows = trainer.windows(tuning, rateHz);
    }

    public static List<String> ids() {
        return List.copyOf(TRAINERS.keySet());
    }

    /** One of {@link #ids()}, for signal at {@code rateHz}; whole-signal features are taken of {@code band}. */
    public static Method named(String id, Filter band, int rateHz) {
        return named(id, new Tuning(band, Map.of()), rateHz);
    }

    public static Method named(String id, Tuning tuning, int rateHz) {
        return new Method(id, tuning, rateHz);
    }

    /** The energy in each of the usual bands, or in the user's band alone. */
    public static List<Measure> bandPowers(Tuning tuning, int rateHz) {
        return tuning.band().equals(Filter.NONE)
                ? inBands(Feature.ENERGY, BANDS_HZ, rateHz)
                : List.of(tuning.measure(Feature.ENERGY));
    }

    /** Whether the method of this name has the long windows of Talathi et al. */
    public static boolean hasLongWindows(String id) {
        return trainerOf(id).traits().contains(Trainer.Trait.LONG_WINDOWS);
    }

    /** Whether the method of this name has a population and generations. */
    public static boolean evolves(String id) {
        return trainerOf(id).traits().contains(Trainer.Trait.EVOLVES);
    }

    /** An image may name a method that this version lacks, and is then described as the default's would be. */
    static Trainer trainerOf(String id) {
        return TRAINERS.getOrDefault(id, new AutoTrainer());
    }

    public String id() {
        return id;
    }

    /** All that is measured in training. */
    WindowSpec windows() {
        return windows;
    }

    Tuning tuning() {
        return tuning;
    }

    Trainer trainer() {
        return trainer;
    }

    /** Windows of a second, four a second. */
    static WindowSpec oneSecond(List<Measure> measures, int rateHz) {
        return new WindowSpec(rateHz / STEPS_PER_SECOND, STEPS_PER_SECOND, SETTLE_STEPS, measures);
    }

    private static Map<String, Trainer> trainers() {
        Map<String, Trainer> trainers = new LinkedHashMap<>(Map.of(AUTO, new AutoTrainer()));
        Stream.of(Feature.values())
                .filter(feature -> !feature.programmed() && !FOR_PREDICTORS.contains(feature))
                .forEach(feature -> trainers.put(
                        feature.id(), TalathiTrainer.of(feature).orElseGet(() -> RuleTrainer.thresholdOn(feature))));
        trainers.put(BAND_POWER, RuleTrainer.onBandPowers());
        trainers.put(GPAF, new GpafTrainer());
        return trainers;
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
