package org.ictus.host.predict;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ictus.core.feature.WindowSpec;
import org.ictus.core.pipeline.FrontEndSpec;
import org.ictus.core.predict.Outlook;
import org.ictus.core.predict.PredictorSpec;
import org.ictus.host.label.Event;
import org.ictus.host.score.PredictionScore;

/** Pieces of one subject's recordings, which are all that a trainer may look at. */
record Lesson(FrontEndSpec frontEnd, List<Piece> pieces, Outlook outlook, long seed) {
    /** Part of a lesson to learn from, and the rest to be tested on. */
    record Fold(Lesson training, Lesson heldOut) {}

    int leadSeizures() {
        return pieces.stream().mapToInt(piece -> piece.leadSeizures().size()).sum();
    }

    PredictionScore score(PredictorSpec predictor) {
        return pieces.stream()
                .map(piece -> PredictionScore.of(piece.labels(), piece.forecast(predictor)))
                .reduce(PredictionScore.NONE, PredictionScore::plus);
    }

    /**
     * Up to {@code most} folds, each with a run of lead seizures and the time that leads to them. Cuts lie at the ends
     * of those seizures, and the windows that reach back over a cut belong to no fold. Pieces with no lead seizure are
     * cut evenly and shared out. With fewer than two lead seizures there is no fold.
     */
    List<Fold> folds(int most) {
        int seizures = leadSeizures();
        int count = Math.min(most, seizures);
        if (count < 2) {
            return List.of();
        }
        List<List<Piece>> dealt =
                Stream.<List<Piece>>generate(ArrayList::new).limit(count).toList();
        int seen = 0;
        for (Piece piece : pieces) {
            List<Event> own = piece.leadSeizures();
            int steps = piece.steps().size();
            if (own.isEmpty()) {
                for (int fold = 0; fold < count; fold++) {
                    deal(
                            piece,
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
                    int to = last ? steps : stepAfter(piece, own.get(i).endSeconds()) + 1;
                    deal(piece, from, Math.min(to, steps), dealt.get(fold));
                    from = to;
                }
            }
        }
        return IntStream.range(0, count)
                .mapToObj(fold -> new Fold(
                        with(IntStream.range(0, count)
                                .filter(other -> other != fold)
                                .mapToObj(dealt::get)
                                .flatMap(List::stream)
                                .toList()),
                        with(dealt.get(fold))))
                .toList();
    }

    private Lesson with(List<Piece> others) {
        return new Lesson(frontEnd, others, outlook, seed);
    }

    private void deal(Piece piece, int from, int to, List<Piece> fold) {
        // The settling steps cover what reaches back beyond a window: a filter's memory, or a measure that closes
        // early.
        WindowSpec windows = frontEnd.windows();
        int first = from == 0 ? 0 : from + windows.windowSteps() - 1 + windows.settleSteps();
        if (first < to) {
            fold.add(piece.part(first, to));
        }
    }

    private static int stepAfter(Piece piece, double seconds) {
        return (int) piece.steps().stream()
                .takeWhile(step -> piece.seconds(step) < seconds)
                .count();
    }
}
