package org.ictus.host.train;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.ictus.host.label.Event;
import org.ictus.host.score.ClosedLoopScore;

/**
 * Deals the training data into folds: one for each seizure, with the background around it and a share of the
 * seizure-free recordings. Spans are long and contiguous, because neighbouring windows are nearly copies of each other
 * and would flatter any score that had them on both sides.
 */
final class DetectorFolds {
    /** Beyond this, seizures share folds: more would cost time and tell nothing new. */
    static final int MAX_FOLDS = 32;

    /**
     * Every fold is a pass over nearly all the data, and more hours bring more seizures, so a fold for each would
     * make the time grow with the square of the hours.
     */
    private static final int FOLDS_WHEN_LONG = 5;

    private static final double LONG_BACKGROUND_HOURS = 6;
    /** With fewer than two seizures the folds are quarters of the background. */
    private static final int BACKGROUND_FOLDS = 4;

    /** A detector that starts on a span needs this long to be running when the seizure comes. */
    private static final double LEAD_SECONDS = 15;

    private static final double SHORTEST_SHARE_SECONDS = 15;

    private DetectorFolds() {}

    static List<Fold<List<TraceSpan>>> of(List<FeatureTrace> traces, int mostFolds) {
        int seizures =
                traces.stream().mapToInt(t -> t.labels().seizures().size()).sum();
        double backgroundHours = TraceSpan.backgroundHours(TraceSpan.wholly(traces));
        int count = count(seizures, backgroundHours, mostFolds);
        List<List<TraceSpan>> folds =
                Stream.<List<TraceSpan>>generate(ArrayList::new).limit(count).toList();
        int seizureSpans = 0;
        int otherSpans = 0;
        for (FeatureTrace trace : traces) {
            boolean bySeizure = seizures >= 2 && !trace.labels().seizures().isEmpty();
            for (TraceSpan span : cut(trace, bySeizure ? betweenSeizures(trace) : evenly(trace, count))) {
                folds.get((bySeizure ? seizureSpans++ : otherSpans++) % count).add(span);
            }
        }
        return Fold.leavingOutEach(
                folds.stream().filter(fold -> !fold.isEmpty()).toList());
    }

    /** How many there are, unless some would be empty. */
    static int count(int seizures, double backgroundHours, int mostFolds) {
        int affordable = backgroundHours > LONG_BACKGROUND_HOURS ? Math.min(mostFolds, FOLDS_WHEN_LONG) : mostFolds;
        return Math.min(affordable, seizures < 2 ? BACKGROUND_FOLDS : seizures);
    }

    private static List<Double> betweenSeizures(FeatureTrace trace) {
        List<Event> seizures = trace.labels().seizures();
        List<Double> cuts = new ArrayList<>();
        for (int next = 1; next < seizures.size(); next++) {
            double end = seizures.get(next - 1).endSeconds();
            double onset = seizures.get(next).onsetSeconds();
            double middle = (end + ClosedLoopScore.AFTER_END_SECONDS + onset) / 2;
            cuts.add(Math.max(end, Math.min(middle, onset - LEAD_SECONDS)));
        }
        return cuts;
    }

    private static List<Double> evenly(FeatureTrace trace, int folds) {
        double recordedSeconds = trace.steps() * trace.units().stepSeconds();
        int spans = (int) Math.min(folds, recordedSeconds / SHORTEST_SHARE_SECONDS);
        List<Double> cuts = new ArrayList<>();
        for (int span = 1; span < spans; span++) {
            double cut = trace.step((int) ((long) trace.steps() * span / spans)).seconds();
            for (Event seizure : trace.labels().seizures()) {
                double earliest = seizure.onsetSeconds() - LEAD_SECONDS;
                cut = cut > earliest && cut < seizure.endSeconds() + ClosedLoopScore.AFTER_END_SECONDS ? earliest : cut;
            }
            cuts.add(cut);
        }
        return cuts;
    }

    private static List<TraceSpan> cut(FeatureTrace trace, List<Double> cutSeconds) {
        List<TraceSpan> spans = new ArrayList<>();
        int from = 0;
        for (int i = 0; i <= cutSeconds.size(); i++) {
            int to = i < cutSeconds.size() ? trace.stepAfter(cutSeconds.get(i)) : trace.steps();
            if (to > from) {
                spans.add(new TraceSpan(trace, from, to));
                from = to;
            }
        }
        return spans;
    }
}
