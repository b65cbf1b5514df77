package org.ictus.host.predict;

import java.util.Optional;
import org.ictus.core.pipeline.FrontEndSpec;
import org.ictus.core.pipeline.PredictionSpec;
import org.ictus.core.predict.PredictorSpec;
import org.ictus.core.signal.SignalSpec;

/** Fits one method's predictor. It is run afresh in every fold, so all its selection and tuning happen inside them. */
interface PredictorTrainer {
    /** All that is measured in training. Its converter and inputs must be those of {@code signal}, the detector's. */
    FrontEndSpec frontEnd(SignalSpec signal);

    /** The data has at least two lead seizures. To tune, use its own {@link PredictorData#folds}. */
    PredictorSpec fit(PredictorData data);

    /** A line on a test of the method's own, which is printed and enters neither the image nor its score. */
    default Optional<String> remark(PredictorData data) {
        return Optional.empty();
    }

    /** What is shipped, which may leave out measures and channels but must give the same warnings. */
    default PredictionSpec forDevice(PredictionSpec trained) {
        return trained;
    }
}
