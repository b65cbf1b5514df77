package org.ictus.host.predict;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.ictus.core.detect.Window;
import org.ictus.core.feature.WindowSpec;
import org.ictus.core.pipeline.FrontEndSpec;
import org.ictus.core.pipeline.Pipeline;
import org.ictus.core.pipeline.PipelineListener;
import org.ictus.core.pipeline.PipelineSpec;
import org.ictus.core.pipeline.PredictionSpec;
import org.ictus.core.predict.Epochs;
import org.ictus.core.predict.Forecaster;
import org.ictus.core.predict.Outlook;
import org.ictus.core.predict.PredictorSpec;
import org.ictus.core.predict.SupportVectors;
import org.ictus.host.label.Event;
import org.ictus.host.score.Phases;
import org.ictus.host.score.PredictionScore;
import org.ictus.host.train.Corpus;
import org.ictus.host.train.FeatureTrace;
import org.ictus.host.train.Fold;

/** Spans of one subject's recordings, which are all that a trainer may look at. */
record PredictorData(FrontEndSpec frontEnd, List<PredictorSpan> spans, Outlook outlook, long seed) {
    /**
     * Reads recordings through the core's whole pipeline, so that a trainer sees the windows and the detections that
     * the device would.
     */
    static PredictorData read(Corpus corpus, PipelineSpec detector, FrontEndSpec frontEnd, Outlook outlook, long seed) {
        // The pipeline needs a forecaster before there is one. A machine with no vectors fits any front end.
        List<Integer> ones = Collections.nCopies(frontEnd.windows().measures().size(), 1);
        Forecaster blank =
                new SupportVectors(new Epochs(1, List.of(0), ones, ones), 1, 0, List.of(0), List.of(), List.of());
        PipelineSpec spec = detector.with(new PredictionSpec(frontEnd, PredictorSpec.of(blank, 0, 1, 1, outlook)));
        List<FeatureTrace> traces = corpus.read(
                frontEnd,
                "Measuring",
                corpus.playback().feedback(),
                (trace, lanes) -> new Pipeline(spec, filling(trace), lanes));
        List<PredictorSpan> spans = traces.stream()
                .map(trace -> new PredictorSpan(
                        frontEnd, trace.toList(), trace.labels(), new Phases(trace.labels(), outlook)))
                .filter(span -> !span.steps().isEmpty())
                .toList();
        return new PredictorData(frontEnd, spans, outlook, seed);
    }

    int leadSeizures() {
        return spans.stream().mapToInt(span -> span.leadSeizures().size()).sum();
    }

    PredictionScore score(PredictorSpec predictor) {
        return spans.stream()
                .map(span -> PredictionScore.of(span.labels(), span.forecast(predictor)))
                .reduce(PredictionScore.NONE, PredictionScore::plus);
    }

    /**
     * Up to {@code most} folds, each with a run of lead seizures and the time that leads to them. Cuts lie at the ends
     * of those seizures, and the windows that reach back over a cut belong to no fold. Spans with no lead seizure are
     * cut evenly and shared out. With fewer than two lead seizures there is no fold.
     */
    List<Fold<PredictorData>> folds(int most) {
        int seizures = leadSeizures();
        int count = Math.min(most, seizures);
        if (count < 2) {
            return List.of();
        }
        List<List<PredictorSpan>> dealt = Stream.<List<PredictorSpan>>generate(ArrayList::new)
                .limit(count)
                .toList();
        int seen = 0;
        for (PredictorSpan span : spans) {
            List<Event> own = span.leadSeizures();
            int steps = span.steps().size();
            if (own.isEmpty()) {
                for (int fold = 0; fold < count; fold++) {
                    deal(
                            span,
                            (int) ((long) steps * fold / count),
                            (int) (steps * (fold + 1L) / count),
                            dealt.get(fold));
                }
            }
            int from = 0;
            for (int i = 0; i < own.size(); i++) {
                int fold = seen++ * count / seizures;
                boolean last = i == own.size() - 1;
                if (last || seen * count / seizures != fold) {
                    int to = last ? steps : span.stepsBefore(own.get(i).endSeconds()) + 1;
                    deal(span, from, Math.min(to, steps), dealt.get(fold));
                    from = to;
                }
            }
        }
        return Fold.leavingOutEach(dealt).stream()
                .map(fold -> new Fold<>(with(fold.training()), with(fold.heldOut())))
                .toList();
    }

    private PredictorData with(List<PredictorSpan> others) {
        return new PredictorData(frontEnd, others, outlook, seed);
    }

    private void deal(PredictorSpan span, int from, int to, List<PredictorSpan> fold) {
        // The settling steps cover what reaches back beyond a window: a filter's memory, or a measure that closes
        // early.
        WindowSpec windows = frontEnd.windows();
        int first = from == 0 ? 0 : from + windows.windowSteps() - 1 + windows.settleSteps();
        if (first < to) {
            fold.add(new PredictorSpan(frontEnd, span.steps().subList(first, to), span.labels(), span.phases()));
        }
    }

    private static PipelineListener filling(FeatureTrace trace) {
        return new PipelineListener() {
            @Override
            public void forecast(long frame, Window window, boolean seizure, int score) {
                trace.add(frame, window, seizure);
            }
        };
    }
}
