package org.ictus.host.predict;

import java.util.ArrayList;
import java.util.List;
import org.ictus.core.detect.Window;
import org.ictus.core.pipeline.FrontEndSpec;
import org.ictus.core.pipeline.Pipeline;
import org.ictus.core.pipeline.PipelineListener;
import org.ictus.core.pipeline.PipelineSpec;
import org.ictus.core.pipeline.PredictionSpec;
import org.ictus.core.predict.Forecaster;
import org.ictus.core.predict.Outlook;
import org.ictus.core.predict.PredictorSpec;
import org.ictus.host.feedback.Feedback;
import org.ictus.host.label.Events;
import org.ictus.host.recording.Recording;
import org.ictus.host.replay.Playback;
import org.ictus.host.score.Phases;
import org.ictus.host.train.Corpus;

/**
 * Reads recordings through the core's whole pipeline, so that a trainer sees the windows and the detections that the
 * device would. Since there is no forecaster yet, this class stands where it will.
 */
final class LessonReader implements Forecaster, Forecaster.Run {
    private LessonReader() {}

    static Lesson read(Corpus corpus, PipelineSpec detector, FrontEndSpec frontEnd, Outlook outlook, long seed) {
        PipelineSpec spec =
                detector.with(new PredictionSpec(frontEnd, PredictorSpec.of(new LessonReader(), 0, 1, 1, outlook)));
        List<Recording> recordings = corpus.recordings();
        List<Events> labels = corpus.labels();
        List<Piece> pieces = new ArrayList<>();
        try (Feedback.Task task = corpus.playback().feedback().start("Measuring", Playback.work(recordings))) {
            for (int i = 0; i < recordings.size(); i++) {
                List<Step> steps = new ArrayList<>();
                Pipeline pipeline = new Pipeline(spec, new PipelineListener() {
                    @Override
                    public void forecast(long frame, Window window, boolean seizure, int score) {
                        steps.add(new Step(frontEnd, frame, window, seizure));
                    }
                });
                corpus.playback().silent().play(recordings.get(i), pipeline, task);
                pieces.add(new Piece(frontEnd, steps, labels.get(i), new Phases(labels.get(i), outlook)));
            }
        }
        pieces.removeIf(piece -> piece.steps().isEmpty());
        return new Lesson(frontEnd, pieces, outlook, seed);
    }

    @Override
    public String id() {
        return "untrained";
    }

    @Override
    public List<Integer> numbers() {
        return List.of();
    }

    @Override
    public String description() {
        return id();
    }

    @Override
    public void requireFits(int measures, int channels) {
        // It reads none.
    }

    @Override
    public long memoryBytes() {
        return 0;
    }

    @Override
    public int spanSteps() {
        return 1;
    }

    @Override
    public int usualLevel(int measure, int channel) {
        return 0;
    }

    @Override
    public Run start() {
        return this;
    }

    @Override
    public int step(Window window, boolean seizure) {
        return PENDING;
    }

    @Override
    public void restart() {
        // It remembers nothing.
    }
}
