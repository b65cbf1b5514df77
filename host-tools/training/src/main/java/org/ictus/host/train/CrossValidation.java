package org.ictus.host.train;

import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.stream.IntStream;
import org.ictus.core.Refusal;
import org.ictus.device.units.Units;
import org.ictus.host.feedback.Feedback;

/** Tries each of a method's candidates in every fold, then fits the winner to all the data. */
final class CrossValidation {
    private static final double LEAST_BACKGROUND_SECONDS = 10;
    /** About the most that a fit takes: a regression on 16 channels, with an object for each cell. */
    private static final long FOLD_BYTES = 250 << 20;

    private final Training training;
    private final Trainer trainer;
    private final Corpus corpus;
    private final List<FeatureTrace> traces;
    private final Units units;
    private final List<TraceSpan> everything;
    private final int candidates;

    /** The detector to ship, and the validated outcome of the procedure that made it. */
    record Result(CandidateDetector winner, HeldOutScore validated) {}

    CrossValidation(Training training, Corpus corpus, List<FeatureTrace> traces) {
        this.training = training;
        this.trainer = training.method().trainer();
        this.corpus = corpus;
        this.traces = traces;
        this.units = traces.get(0).units();
        this.everything = TraceSpan.wholly(traces);
        // Choosing needs a seizure to fit to and another to test on.
        this.candidates = TraceSpan.seizureCount(everything) < 2 ? 1 : trainer.candidates();
    }

    /** The folds may have been cut from other traces of the same recordings. */
    Result run(List<Fold<List<TraceSpan>>> folds, Feedback feedback) {
        Trainer.Lesson whole = data(everything);
        requireEnough(whole.examples());
        Semaphore room = new Semaphore(foldsThatFit());
        try (Feedback.Task task =
                feedback.start("Validating " + training.method().id(), folds.size() + 1L)) {
            List<List<HeldOutScore>> outcomes = folds.parallelStream()
                    .map(fold -> {
                        room.acquireUninterruptibly();
                        try {
                            return tryAll(TraceSpan.on(traces, fold.training()), fold.heldOut());
                        } finally {
                            room.release();
                            task.advance(1);
                        }
                    })
                    .filter(tried -> !tried.isEmpty())
                    .toList();
            ModelSelection selection = new ModelSelection(outcomes, whole.cost());
            CandidateDetector winner = trainer.fit(whole).apply(selection.best());
            task.advance(1);
            return new Result(winner, selection.validated());
        }
    }

    /** A heap that is enough on two cores must be enough on many. */
    private int foldsThatFit() {
        long steps = traces.stream().mapToLong(FeatureTrace::steps).sum();
        long spareBytes =
                Runtime.getRuntime().maxMemory() - FeatureTrace.memoryBytes(units.spec(), steps * units.stepSeconds());
        return (int) Math.max(1, Math.min(DetectorFolds.MAX_FOLDS, spareBytes / FOLD_BYTES));
    }

    private void requireEnough(Examples examples) {
        double backgroundSeconds = TraceSpan.backgroundSteps(everything) * units.stepSeconds();
        if (backgroundSeconds < LEAST_BACKGROUND_SECONDS
                || examples.background().isEmpty()) {
            double windowSeconds = units.spec().windows().windowSteps() * units.stepSeconds();
            throw new Refusal("the recordings hold only " + Units.rounded(backgroundSeconds)
                    + " s of background that is not flat, clipped, near a seizure or within a first window of "
                    + Units.rounded(windowSeconds) + " s, and training needs "
                    + Units.rounded(LEAST_BACKGROUND_SECONDS) + " s; add seizure-free EEG, or check its unit.");
        }
        if (trainer.traits().contains(Trainer.Trait.NEEDS_SEIZURES)
                && examples.onsets().isEmpty()) {
            throw new Refusal(
                    training.method().id() + " learns from seizures, and the recordings hold none in usable signal;"
                            + " label some, or use --method auto.");
        }
    }

    /** Nothing where the fold holds all the background, which leaves none to fit to. */
    private List<HeldOutScore> tryAll(List<TraceSpan> fitted, List<TraceSpan> heldOut) {
        Trainer.Lesson data = data(fitted);
        if (data.examples().background().isEmpty()) {
            return List.of();
        }
        return IntStream.range(0, candidates)
                .mapToObj(trainer.fit(data))
                .map(candidate -> HeldOutScore.of(candidate, TraceSpan.on(candidate.traces(), heldOut)))
                .toList();
    }

    private Trainer.Lesson data(List<TraceSpan> spans) {
        Examples examples = new Examples(spans, units, training.trendOctavesPerHour(), trainer.meanSeconds());
        return new Trainer.Lesson(training, corpus, traces, spans, examples);
    }
}
