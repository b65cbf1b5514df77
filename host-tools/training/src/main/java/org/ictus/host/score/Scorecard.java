package org.ictus.host.score;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.ictus.core.Refusal;
import org.ictus.core.predict.Outlook;
import org.ictus.host.label.EventsPair;
import org.ictus.host.label.Forecast;
import org.ictus.host.label.ForecastFiles;

/**
 * Every score of the alarms in some recordings, and of the warnings that lie beside them.
 *
 * @param byFile in the order given
 */
public record Scorecard(
        Map<String, ClosedLoopScore> byFile,
        SzcoreScore szcore,
        TalathiScore talathi,
        Optional<PredictionFigures> prediction) {

    /** {@code otherClaim} changes what each warning is held to claim, and then there must be warnings. */
    public static Scorecard of(Map<String, EventsPair> pairs, Optional<UnaryOperator<Outlook>> otherClaim) {
        Map<String, ClosedLoopScore> byFile = new LinkedHashMap<>();
        pairs.forEach((name, pair) -> byFile.put(name, ClosedLoopScore.of(pair.reference(), pair.detected())));
        SzcoreScore szcore = SzcoreScore.NONE;
        TalathiScore talathi = TalathiScore.NONE;
        boolean predicted = otherClaim.isPresent();
        for (EventsPair pair : pairs.values()) {
            szcore = szcore.plus(SzcoreScore.of(pair.reference(), pair.detected()));
            talathi = talathi.plus(TalathiScore.of(pair.reference(), pair.detected()));
            predicted |= ForecastFiles.existBeside(pair.detectedFile());
        }
        Optional<PredictionScore> prediction = predicted
                ? pairs.values().stream()
                        .map(pair -> warnings(pair, otherClaim.orElse(same -> same)))
                        .reduce(PredictionScore::plus)
                : Optional.empty();
        return new Scorecard(byFile, szcore, talathi, prediction.map(PredictionScore::figures));
    }

    public ClosedLoopScore closedLoop() {
        return byFile.values().stream().reduce(ClosedLoopScore.NONE, ClosedLoopScore::plus);
    }

    /** All or none must have them: a recording that was left out would take its misses with it. */
    private static PredictionScore warnings(EventsPair pair, UnaryOperator<Outlook> claim) {
        Path file = pair.detectedFile();
        Refusal.unless(
                ForecastFiles.existBeside(file),
                file + ": has no warnings beside it; replay every recording with an image that has a predictor.");
        Forecast forecast = ForecastFiles.readBeside(file, pair.detected().recordingSeconds());
        return PredictionScore.of(pair.reference(), forecast.with(claim.apply(forecast.outlook())));
    }
}
