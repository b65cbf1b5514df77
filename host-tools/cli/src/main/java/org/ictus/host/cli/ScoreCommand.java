package org.ictus.host.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.ictus.core.Refusal;
import org.ictus.host.label.EventsPair;
import org.ictus.host.label.Forecast;
import org.ictus.host.label.ForecastFiles;
import org.ictus.host.recording.Printable;
import org.ictus.host.score.ClosedLoopScore;
import org.ictus.host.score.PoissonRate;
import org.ictus.host.score.PredictionFigures;
import org.ictus.host.score.PredictionScore;
import org.ictus.host.score.SzcoreScore;
import org.ictus.host.score.TalathiScore;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "score",
        description = {
            "Compares a detector's alarms with labelled seizures.",
            "A seizure is caught by an alarm between " + ClosedLoopScore.BEFORE_ONSET_SECONDS
                    + " s before its onset and its end. An alarm is false unless it falls there or in the next "
                    + ClosedLoopScore.AFTER_END_SECONDS
                    + " s. The scores of SzCORE and of Talathi et al. are given too.",
            "Warnings that lie beside the alarms are scored as predictions, and tested against chance."
        },
        footer = "  ictus score rat7/test found")
final class ScoreCommand extends Subcommand {
    @Parameters(
            index = "0",
            paramLabel = "REFERENCE",
            description = "The labels: a table, a summary, an annotated recording, or a folder of them.")
    private Path reference;

    @Parameters(index = "1", paramLabel = "DETECTED", description = "The alarms: a file or a folder, like REFERENCE.")
    private Path detected;

    @Option(names = "--json", description = "Print the totals as JSON.")
    private boolean json;

    @Mixin
    private LabelOptions unusedLabels;

    @Mixin
    private FormatOptions unusedFormat;

    @Mixin
    private OutlookOptions outlook;

    @Override
    public void run() {
        ClosedLoopScore closedLoop = ClosedLoopScore.NONE;
        SzcoreScore szcore = SzcoreScore.NONE;
        TalathiScore talathi = TalathiScore.NONE;
        TextTable table = new TextTable("File", ">Seizures", ">Caught", ">Median delay (s)", ">False alarms");
        Map<String, EventsPair> pairs =
                EventsPair.readAll(reference, detected, stated(Files.isDirectory(detected)), this::warn);
        boolean predicted = hasWarnings(
                pairs.values().stream().map(EventsPair::detectedFile).toList());
        PredictionScore prediction = PredictionScore.NONE;
        for (Map.Entry<String, EventsPair> named : pairs.entrySet()) {
            EventsPair pair = named.getValue();
            ClosedLoopScore score = ClosedLoopScore.of(pair.reference(), pair.detected());
            closedLoop = closedLoop.plus(score);
            szcore = szcore.plus(SzcoreScore.of(pair.reference(), pair.detected()));
            talathi = talathi.plus(TalathiScore.of(pair.reference(), pair.detected()));
            if (predicted) {
                Forecast forecast = ForecastFiles.readBeside(
                        pair.detectedFile(), pair.detected().recordingSeconds());
                prediction = prediction.plus(
                        PredictionScore.of(pair.reference(), forecast.with(outlook.over(this, forecast.outlook()))));
            }
            table.add(
                    Printable.text(named.getKey()),
                    score.seizures(),
                    score.caught(),
                    figure(score.medianDelaySeconds()),
                    score.falseAlarms());
        }
        PredictionFigures figures = prediction.figures();
        if (json) {
            ObjectNode root = toJson(closedLoop, szcore, talathi);
            Json.print(out(), predicted ? root.set("prediction", toJson(figures)) : root);
            return;
        }
        table.print(out());
        out().println();
        out().println("Closed loop: " + closedLoop.summary());
        out().println("SzCORE:      " + szcore.truePositives() + " of " + szcore.referenceEvents() + " events found, "
                + szcore.falsePositives() + " false (" + figure(szcore.falsePositivesPerDay()) + " a day); sensitivity "
                + figure(szcore.sensitivity()) + ", precision " + figure(szcore.precision()) + ", F1 "
                + figure(szcore.f1()));
        out().println("Talathi:     sensitivity " + figure(talathi.sensitivity()) + ", specificity "
                + figure(talathi.specificity()) + " (" + talathi.falseBins() + " of " + talathi.bins()
                + " bins false), optimality index " + figure(talathi.optimality()));
        if (predicted) {
            out().println("Warnings:    " + figures.summary());
            out().println("Chance:      the predictor " + figures.verdict());
        }
    }

    /** All or none must have them: a recording that was left out would take its misses with it. */
    private boolean hasWarnings(Collection<Path> eventsFiles) {
        boolean wanted = outlook.given() || eventsFiles.stream().anyMatch(ForecastFiles::existBeside);
        for (Path file : eventsFiles) {
            Refusal.unless(
                    !wanted || ForecastFiles.existBeside(file),
                    file + ": has no warnings beside it; replay every recording with an image that has a predictor.");
        }
        return wanted;
    }

    private static ObjectNode toJson(PredictionFigures figures) {
        return Json.object()
                .put("seizures", figures.tally().seizures())
                .put("predicted", figures.tally().predicted())
                .put("sensitivity", figures.sensitivity().orElse(Double.NaN))
                .put("falseWarnings", figures.tally().falseWarnings())
                .put(
                        "falseWarningsPerHour",
                        figures.falseWarningRate().map(PoissonRate::perHour).orElse(Double.NaN))
                .put("timeInWarning", figures.timeInWarning().orElse(Double.NaN))
                .put("meanWarningSeconds", figures.meanWarningSeconds().orElse(Double.NaN))
                .put("rocArea", figures.rocArea().orElse(Double.NaN))
                .put("pValue", figures.pValue())
                .put("beatsChance", figures.beatsChance());
    }

    private static ObjectNode toJson(ClosedLoopScore closedLoop, SzcoreScore szcore, TalathiScore talathi) {
        Optional<PoissonRate> rate = closedLoop.falseAlarmRate();
        ObjectNode root = Json.object();
        root.putObject("closedLoop")
                .put("seizures", closedLoop.seizures())
                .put("caught", closedLoop.caught())
                .put("falseAlarms", closedLoop.falseAlarms())
                .put("medianDelay", closedLoop.medianDelaySeconds().orElse(Double.NaN))
                .put("backgroundSeconds", closedLoop.backgroundSeconds())
                .put("falseAlarmsPerHour", rate.map(PoissonRate::perHour).orElse(Double.NaN))
                .put("falseAlarmsPerHourLow", rate.map(PoissonRate::lowPerHour).orElse(Double.NaN))
                .put(
                        "falseAlarmsPerHourHigh",
                        rate.map(PoissonRate::highPerHour).orElse(Double.NaN));
        root.putObject("szcore")
                .put("tp", szcore.truePositives())
                .put("fp", szcore.falsePositives())
                .put("refTrue", szcore.referenceEvents())
                .put("sensitivity", szcore.sensitivity().orElse(Double.NaN))
                .put("precision", szcore.precision().orElse(Double.NaN))
                .put("f1", szcore.f1().orElse(Double.NaN))
                .put("fpRate", szcore.falsePositivesPerDay().orElse(Double.NaN));
        root.putObject("talathi")
                .put("tp", talathi.found())
                .put("fn", talathi.seizures() - talathi.found())
                .put("fp", talathi.falseBins())
                .put("tn", talathi.bins() - talathi.falseBins())
                .put("sensitivity", talathi.sensitivity().orElse(Double.NaN))
                .put("specificity", talathi.specificity().orElse(Double.NaN))
                .put("meanDelay", talathi.meanDelaySeconds().orElse(Double.NaN))
                .put("optimality", talathi.optimality().orElse(Double.NaN));
        return root;
    }

    private static String figure(OptionalDouble value) {
        return value.isPresent() ? String.format(Locale.ROOT, "%.2f", value.getAsDouble()) : "n/a";
    }
}
