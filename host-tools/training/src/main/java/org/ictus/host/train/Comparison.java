package org.ictus.host.train;

import java.util.List;
import org.ictus.core.feature.Feature;
import org.ictus.core.feature.Measure;
import org.ictus.core.feature.WindowSpec;
import org.ictus.core.image.Image;
import org.ictus.core.signal.Filter;
import org.ictus.host.feedback.Feedback;
import org.ictus.host.recording.Recording;
import org.ictus.host.replay.Playback;
import org.ictus.host.score.ClosedLoopScore;

/** Trains methods on one subject under the same folds. */
public final class Comparison {
    private final Corpus corpus;
    private final Feedback feedback;
    private final List<Fold<List<TraceSpan>>> folds;

    /** A method's image, and how the procedure that made it did on held-out data. */
    public record Result(Image image, ClosedLoopScore validated) {}

    /** There are as many folds as the most demanding of {@code methods} allows. */
    public Comparison(List<Recording> recordings, Playback playback, List<Method> methods) {
        this.corpus = new Corpus(recordings, playback);
        this.feedback = playback.feedback();
        int mostFolds = methods.stream()
                .mapToInt(method -> method.trainer().mostFolds())
                .min()
                .orElseThrow();
        // Folds are cut once, in the usual steps, so that methods with other steps share them too.
        WindowSpec usual = Method.oneSecond(
                List.of(new Measure(Feature.LINE_LENGTH, Filter.NONE)),
                corpus.signal().rateHz());
        this.folds = DetectorFolds.of(corpus.read(usual, feedback), mostFolds);
    }

    public int folds() {
        return folds.size();
    }

    public int seizures() {
        return corpus.seizures();
    }

    /** Refuses, as {@code train} would, a method that these recordings cannot train. */
    public Result run(Training training) {
        List<FeatureTrace> traces = corpus.read(training.method().windows(), feedback);
        CrossValidation.Result found = new CrossValidation(training, corpus, traces).run(folds, feedback);
        return new Result(training.image(corpus, found), found.validated().toScore());
    }
}
