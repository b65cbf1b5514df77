package org.ictus.host.predict;

import java.util.List;
import org.ictus.core.pipeline.FrontEndSpec;
import org.ictus.core.pipeline.PredictionSpec;
import org.ictus.core.predict.Predictor;
import org.ictus.core.predict.PredictorSpec;
import org.ictus.host.label.Event;
import org.ictus.host.label.Events;
import org.ictus.host.label.Forecast;
import org.ictus.host.replay.ForecastLog;
import org.ictus.host.score.Phases;
import org.ictus.host.train.FeatureTrace.Step;

/**
 * Consecutive steps of one recording, which is the unit that folds are made of.
 *
 * @param labels of the whole recording, as are {@code phases}
 */
record PredictorSpan(FrontEndSpec frontEnd, List<Step> steps, Events labels, Phases phases) {
    int stepsBefore(double seconds) {
        return (int) steps.stream().takeWhile(step -> step.seconds() < seconds).count();
    }

    Phases.Phase phase(Step step) {
        return phases.at(step.seconds());
    }

    /** Those that begin here. */
    List<Event> leadSeizures() {
        return phases.leadSeizures().stream()
                .filter(s -> s.onsetSeconds() > steps.get(0).seconds()
                        && s.onsetSeconds() <= steps.get(steps.size() - 1).seconds())
                .toList();
    }

    /** Whether frames were lost just before the step at {@code index}. */
    boolean followsGap(int index) {
        return index > 0 && steps.get(index).followsGap();
    }

    /** Runs the core's own predictor from a cold start. */
    Forecast forecast(PredictorSpec spec) {
        ForecastLog log = new ForecastLog(new PredictionSpec(frontEnd, spec));
        Predictor predictor = new Predictor(spec, frontEnd.signal().converter().rateHz(), log);
        for (int index = 0; index < steps.size(); index++) {
            if (followsGap(index)) {
                predictor.interrupt();
            }
            Step step = steps.get(index);
            predictor.step(step.frame(), step, step.seizure());
        }
        return log.toForecast();
    }
}
