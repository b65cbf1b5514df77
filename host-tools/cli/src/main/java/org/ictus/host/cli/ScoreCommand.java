package org.ictus.host.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import org.ictus.host.label.EventsPair;
import org.ictus.host.score.ClosedLoopScore;
import org.ictus.host.score.ScoreJson;
import org.ictus.host.score.Scorecard;
import org.ictus.host.score.SzcoreScore;
import org.ictus.host.score.TalathiScore;
import org.ictus.host.text.Printable;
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
        Scorecard scores = Scorecard.of(
                EventsPair.readAll(reference, detected, stated(Files.isDirectory(detected)), this::warn),
                outlook.given() ? Optional.of(claimed -> outlook.over(this, claimed)) : Optional.empty());
        if (json) {
            Json.print(out(), ScoreJson.of(scores));
            return;
        }
        TextTable table = new TextTable("File", ">Seizures", ">Caught", ">Median delay (s)", ">False alarms");
        scores.byFile()
                .forEach((name, score) -> table.add(
                        Printable.text(name),
                        score.seizures(),
                        score.caught(),
                        figure(score.medianDelaySeconds()),
                        score.falseAlarms()));
        table.print(out());
        out().println();
        SzcoreScore szcore = scores.szcore();
        TalathiScore talathi = scores.talathi();
        out().println("Closed loop: " + scores.closedLoop().summary());
        out().println("SzCORE:      " + szcore.truePositives() + " of " + szcore.referenceEvents() + " events found, "
                + szcore.falsePositives() + " false (" + figure(szcore.falsePositivesPerDay()) + " a day); sensitivity "
                + figure(szcore.sensitivity()) + ", precision " + figure(szcore.precision()) + ", F1 "
                + figure(szcore.f1()));
        out().println("Talathi:     sensitivity " + figure(talathi.sensitivity()) + ", specificity "
                + figure(talathi.specificity()) + " (" + talathi.falseBins() + " of " + talathi.bins()
                + " bins false), optimality index " + figure(talathi.optimality()));
        scores.prediction().ifPresent(figures -> {
            out().println("Warnings:    " + figures.summary());
            out().println("Chance:      the predictor " + figures.verdict());
        });
    }

    private static String figure(OptionalDouble value) {
        return value.isPresent() ? String.format(Locale.ROOT, "%.2f", value.getAsDouble()) : "n/a";
    }
}
