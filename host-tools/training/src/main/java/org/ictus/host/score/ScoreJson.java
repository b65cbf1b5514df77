package org.ictus.host.score;

import static java.lang.Double.NaN;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Optional;

/** Scores as every command gives them in JSON. A figure that is not defined is NaN here, and is printed as null. */
public final class ScoreJson {
    private ScoreJson() {}

    public static ObjectNode of(Scorecard scores) {
        ObjectNode root = JsonNodeFactory.instance.objectNode();
        Optional<PoissonRate> rate = scores.closedLoop().falseAlarmRate();
        put(root.putObject("closedLoop"), scores.closedLoop())
                .put("falseAlarmsPerHourLow", rate.map(PoissonRate::lowPerHour).orElse(NaN))
                .put(
                        "falseAlarmsPerHourHigh",
                        rate.map(PoissonRate::highPerHour).orElse(NaN));
        SzcoreScore szcore = scores.szcore();
        root.putObject("szcore")
                .put("tp", szcore.truePositives())
                .put("fp", szcore.falsePositives())
                .put("refTrue", szcore.referenceEvents())
                .put("sensitivity", szcore.sensitivity().orElse(NaN))
                .put("precision", szcore.precision().orElse(NaN))
                .put("f1", szcore.f1().orElse(NaN))
                .put("fpRate", szcore.falsePositivesPerDay().orElse(NaN));
        TalathiScore talathi = scores.talathi();
        root.putObject("talathi")
                .put("tp", talathi.found())
                .put("fn", talathi.seizures() - talathi.found())
                .put("fp", talathi.falseBins())
                .put("tn", talathi.bins() - talathi.falseBins())
                .put("sensitivity", talathi.sensitivity().orElse(NaN))
                .put("specificity", talathi.specificity().orElse(NaN))
                .put("meanDelay", talathi.meanDelaySeconds().orElse(NaN))
                .put("optimality", talathi.optimality().orElse(NaN));
        scores.prediction()
                .ifPresent(figures -> root.putObject("prediction")
                        .put("seizures", figures.tally().seizures())
                        .put("predicted", figures.tally().predicted())
                        .put("sensitivity", figures.sensitivity().orElse(NaN))
                        .put("falseWarnings", figures.tally().falseWarnings())
                        .put(
                                "falseWarningsPerHour",
                                figures.falseWarningRate()
                                        .map(PoissonRate::perHour)
                                        .orElse(NaN))
                        .put("timeInWarning", figures.timeInWarning().orElse(NaN))
                        .put("meanWarningSeconds", figures.meanWarningSeconds().orElse(NaN))
                        .put("rocArea", figures.rocArea().orElse(NaN))
                        .put("pValue", figures.pValue())
                        .put("beatsChance", figures.beatsChance()));
        return root;
    }

    /** Adds the figures of {@code score} to {@code node}, and returns that. */
    public static ObjectNode put(ObjectNode node, ClosedLoopScore score) {
        return node.put("seizures", score.seizures())
                .put("caught", score.caught())
                .put("falseAlarms", score.falseAlarms())
                .put("medianDelay", score.medianDelaySeconds().orElse(NaN))
                .put("backgroundSeconds", score.backgroundSeconds())
                .put(
                        "falseAlarmsPerHour",
                        score.falseAlarmRate().map(PoissonRate::perHour).orElse(NaN));
    }
}
