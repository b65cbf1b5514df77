package org.ictus.core.feature;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.ictus.core.Refusal;
import org.ictus.core.signal.Lanes;
import org.ictus.core.signal.Lanes.Term;

/** The registry of window features. A new one is a {@link SumKernel} or a {@link Meter}, and a line here. */
@SuppressWarnings("ImmutableEnumChecker") // The lists are unmodifiable and the factories have no state.
public enum Feature {
    LINE_LENGTH("line-length", Quantity.AMPLITUDE, new LineLength(), Term.LINE_LENGTH),
    ENERGY("energy", Quantity.POWER, new Energy(), Term.ENERGY),
    TEAGER("teager", Quantity.POWER, new TeagerEnergy(), Term.TEAGER),
    AREA("area", Quantity.AMPLITUDE, new Area(), Term.AREA),
    HALF_WAVE("half-wave", Quantity.COUNT, SlidingSum.of(HalfWaves::new), HalfWaves.PARAMETERS),
    SPIKE_TRAIN("spike-train", Quantity.COUNT, SlidingSum.of(SpikeTrain::new), SpikeTrain.PARAMETERS),
    EMBEDDING_DELAY("embedding-delay", Quantity.MICROSECONDS, EmbeddingDelay::new, EmbeddingDelay.PARAMETERS),
    WAVELET_SCALE("wavelet-scale", Quantity.MILLIHERTZ, WaveletScale::new, WaveletScale.PARAMETERS),
    HURST_SCALE("hurst-scale", Quantity.RESCALED_RANGE, HurstScale::new, HurstScale.PARAMETERS),
    AUTOCORRELATION("autocorrelation", Quantity.AMPLITUDE, SlidingSum.of(RangeOverlap::new), RangeOverlap.PARAMETERS),
    VARIANCE_ENERGY("variance-energy", Quantity.POWER, VarianceEnergy::new),
    ENVELOPE("envelope", Quantity.AMPLITUDE, Demodulator::new, Demodulator.PARAMETERS),
    FREQUENCY("frequency", Quantity.MILLIHERTZ, Demodulator::new, Demodulator.PARAMETERS),
    HANN_TEAGER("hann-teager", Quantity.POWER, HannTeager::new),
    SPECTRAL_ENTROPY("spectral-entropy", Quantity.BITS, SpectralEntropy::new),
    SIXTH_POWER("sixth-power", Quantity.SIXTH_POWER, SixthPower::new),
    WAVELET_PACKET("wavelet-packet", Quantity.POWER, WaveletPacket::new, WaveletPacket.PARAMETERS),
    STLMAX("stlmax", Quantity.BITS_PER_SECOND, ShortTermLyapunov::new, ShortTermLyapunov.PARAMETERS),
    FORMULA("formula", Quantity.SIGNED, SlidingSum.of(FormulaKernel::new), FormulaKernel.PARAMETERS);

    private final String id;
    private final Quantity quantity;
    private final Function<MeterContext, Meter> meter;
    private final List<Parameter> parameters;
    private final Optional<Term> term;

    /** A sum that {@link Lanes} can also take, so {@code kernel} must have no state. */
    Feature(String id, Quantity quantity, SumKernel kernel, Term term) {
        this(id, quantity, SlidingSum.of(context -> kernel), List.of(), Optional.of(term));
    }

    Feature(String id, Quantity quantity, Function<MeterContext, Meter> meter) {
        this(id, quantity, meter, List.of());
    }

    Feature(String id, Quantity quantity, Function<MeterContext, Meter> meter, List<Parameter> parameters) {
        this(id, quantity, meter, parameters, Optional.empty());
    }

    Feature(
            String id,
            Quantity quantity,
            Function<MeterContext, Meter> meter,
            List<Parameter> parameters,
            Optional<Term> term) {
        this.term = term;
        this.id = id;
        this.quantity = quantity;
        this.meter = meter;
        this.parameters = parameters;
    }

    public static Feature byId(String id) {
        for (Feature feature : values()) {
            if (feature.id.equals(id)) {
                return feature;
            }
        }
        String known = Arrays.stream(values()).map(Feature::id).collect(Collectors.joining(", "));
        throw new Refusal("there is no feature '" + id + "'; choose from " + known + ".");
    }

    /** The name on the command line and in images. */
    public String id() {
        return id;
    }

    public Quantity quantity() {
        return quantity;
    }

    /** In the order that images store them. */
    public List<Parameter> parameters() {
        return parameters;
    }

    /** Whether a program follows the parameters. Only training can write one. */
    public boolean programmed() {
        return this == FORMULA;
    }

    Optional<Term> term() {
        return term;
    }

    Meter newMeter(MeterContext context) {
        return meter.apply(context);
    }
}
