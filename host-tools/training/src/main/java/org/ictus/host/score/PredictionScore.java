package org.ictus.host.score;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.ranking.NaturalRanking;
import org.ictus.core.image.WarningTally;
import org.ictus.host.label.Event;
import org.ictus.host.label.Events;
import org.ictus.host.label.Forecast;

/**
 * How well warnings foretold seizures; docs/prediction.md defines each figure.
 *
 * @param preictalScores with {@code interictalScores}, what the ROC area is taken of
 */
public record PredictionScore(WarningTally tally, List<Double> preictalScores, List<Double> interictalScores) {
    public static final PredictionScore NONE = new PredictionScore(WarningTally.NONE, List.of(), List.of());

    public static PredictionScore of(Events labels, Forecast forecast) {
        Phases phases = new Phases(labels, forecast.outlook());
        return new PredictionScore(
                tally(labels, phases, forecast),
                scores(forecast, phases, Phases.Phase.PREICTAL),
                scores(forecast, phases, Phases.Phase.INTERICTAL));
    }

    public PredictionScore plus(PredictionScore other) {
        return new PredictionScore(
                tally.plus(other.tally),
                Stream.concat(preictalScores.stream(), other.preictalScores.stream())
                        .toList(),
                Stream.concat(interictalScores.stream(), other.interictalScores.stream())
                        .toList());
    }

    /** The chance that a preictal score is above an interictal one; a tie counts half. */
    public OptionalDouble rocArea() {
        double count = preictalScores.size();
        if (count == 0 || interictalScores.isEmpty()) {
            return OptionalDouble.empty();
        }
        double[] ranks = new NaturalRanking()
                .rank(Stream.concat(preictalScores.stream(), interictalScores.stream())
                        .mapToDouble(score -> score)
                        .toArray());
        double wins = Arrays.stream(ranks, 0, preictalScores.size()).sum() - count * (count + 1) / 2;
        return OptionalDouble.of(wins / count / interictalScores.size());
    }

    public PredictionFigures figures() {
        return new PredictionFigures(tally, rocArea());
    }

    private static WarningTally tally(Events labels, Phases phases, Forecast forecast) {
        int horizon = forecast.outlook().horizonSeconds();
        int reach = forecast.outlook().reachSeconds();
        List<Event> seizures = labels.seizures();
        TimeSpans running = Phases.spans(List.of(forecast), f -> 0, Forecast::recordingSeconds)
                .minus(Phases.spans(forecast.gaps(), Event::onsetSeconds, Event::endSeconds));
        TimeSpans quiet = running.minus(Phases.spans(seizures, Event::onsetSeconds, Event::endSeconds))
                .minus(Phases.spans(seizures, s -> s.onsetSeconds() - reach, s -> s.onsetSeconds() - horizon));
        // A seizure this soon after the start might have been foretold before it.
        TimeSpans open = running.minus(Phases.spans(
                        running.list().stream().limit(1).toList(), first -> 0, first -> first.start() / 1e3 + reach))
                .minus(Phases.spans(
                        seizures,
                        Event::onsetSeconds,
                        s -> s.endSeconds() + forecast.outlook().leadSeconds()));
        TimeSpans covered = Phases.spans(forecast.warnings(), w -> w.seconds() + horizon, w -> w.seconds() + reach);
        long[] warnings = forecast.warnings().stream()
                .mapToLong(w -> Phases.millis(w.seconds()))
                .sorted()
                .toArray();
        long[] onsets = phases.leadSeizures().stream()
                .mapToLong(s -> Phases.millis(s.onsetSeconds()))
                .filter(onset -> open.contains(onset - 1))
                .toArray();
        long[] warningMillis = Arrays.stream(onsets)
                .flatMap(onset -> Arrays.stream(warnings)
                        .map(warning -> onset - warning)
                        .filter(ahead -> ahead > 1000L * horizon && ahead <= 1000L * reach)
                        .limit(1))
                .toArray();
        return new WarningTally(
                onsets.length,
                warningMillis.length,
                Arrays.stream(warningMillis).sum(),
                (int) Arrays.stream(warnings).filter(quiet::contains).count(),
                quiet.length(),
                open.length(),
                open.length() - open.minus(covered).length());
    }

    private static List<Double> scores(Forecast forecast, Phases phases, Phases.Phase phase) {
        return forecast.scores().stream()
                .filter(verdict -> phases.at(verdict.seconds()) == phase)
                .map(Forecast.Verdict::score)
                .toList();
    }
}
