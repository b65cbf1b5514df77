package org.ictus.host.predict;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.ictus.core.feature.Parameter;
import org.ictus.device.file.Words;

/** The registry of ways to train a predictor. A new one is a {@link PredictorTrainer} and a line here. */
@SuppressWarnings("ImmutableEnumChecker") // The lists are unmodifiable and the factories have no state.
public enum PredictionMethod {
    HYBRID_GA(HybridTrainer.PARAMETERS, HybridTrainer::new),
    AM_FM(AmFmTrainer.PARAMETERS, AmFmTrainer::new),
    ENTRAINMENT(EntrainmentTrainer.PARAMETERS, EntrainmentTrainer::new);

    private final List<Parameter> parameters;
    private final Function<ToIntFunction<Parameter>, PredictorTrainer> trainer;

    PredictionMethod(List<Parameter> parameters, Function<ToIntFunction<Parameter>, PredictorTrainer> trainer) {
        this.parameters = parameters;
        this.trainer = trainer;
    }

    public static Optional<PredictionMethod> byId(String id) {
        return Stream.of(values()).filter(method -> method.id().equals(id)).findFirst();
    }

    /** The name on the command line and in images. */
    public String id() {
        return Words.of(this);
    }

    /** What {@code --set} may change. */
    public List<Parameter> parameters() {
        return parameters;
    }

    PredictorTrainer trainer(Map<String, Integer> settings) {
        return trainer.apply(parameter -> settings.getOrDefault(parameter.name(), parameter.usual()));
    }
}
