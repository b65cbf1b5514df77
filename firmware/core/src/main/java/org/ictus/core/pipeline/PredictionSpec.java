package org.ictus.core.pipeline;

import org.ictus.core.Refusal;
import org.ictus.core.predict.PredictorSpec;

/** A predictor with the front end that is its own: any montage, filters, windows and measures of the same inputs. */
public record PredictionSpec(FrontEndSpec frontEnd, PredictorSpec predictor) {
    /** Covers the stages' own objects and the headers of their arrays. */
    private static final long OVERHEAD_BYTES = 16 << 10;

    public PredictionSpec {
        Refusal.unless(
                frontEnd.windows().measures().stream().allMatch(measure -> measure.windowSteps() == 0),
                "a predictor's measures must share one window.");
        predictor
                .forecaster()
                .requireFits(
                        frontEnd.windows().measures().size(), frontEnd.signal().channels());
    }

    long memoryBytes() {
        return frontEnd.memoryBytes() + predictor.forecaster().memoryBytes() + OVERHEAD_BYTES;
    }
}
