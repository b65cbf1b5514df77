package org.ictus.host.cli;

import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.List;
import org.ictus.device.file.Output;
import org.ictus.device.journal.JournalOrigin;
import org.ictus.host.text.Printable;
import org.ictus.host.trial.TrialReport;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "report",
        description = {
            "Says whether stimulation shortened the seizures, in one animal or many.",
            "Writes DIR/report.html, and CSV files of events, rates, doses, downtime, faults and images."
        },
        footer = "  ictus report cage1 cage2 cage3 --time-zone Europe/London --out report")
final class ReportCommand extends Subcommand {
    private static final int MAX_HORIZON_SECONDS = 86_400;

    @Parameters(
            arity = "1..*",
            paramLabel = "FOLDER",
            description = "One for each animal: what pull or simulate wrote, or a state folder.")
    private List<Path> animals;

    @Option(names = "--out", required = true, paramLabel = "DIR", description = "The folder to write to.")
    private Path folder;

    @Option(
            names = "--time-zone",
            paramLabel = "ZONE",
            description = "For days and times of day, such as America/New_York or UTC. Default: this computer's.")
    private @Nullable String zoneName;

    @Option(
            names = "--horizon",
            paramLabel = "S",
            defaultValue = "300",
            description = "Longer seizures count as this many seconds. Choose it before the trial. Default: 300.")
    private double horizonSeconds;

    @Override
    public void run() {
        ZoneId zone = zone();
        within("--horizon", horizonSeconds, 1, MAX_HORIZON_SECONDS);
        TrialReport report = Output.folder(folder, JournalOrigin.of("report", animals), this::warn)
                .asOneSet()
                .writeAndGet(() -> TrialReport.write(animals, zone, horizonSeconds, folder, this));
        report.summary().forEach(paragraph -> out().println(paragraph + System.lineSeparator()));
        out().println("Wrote " + report.page() + " and its CSV files.");
    }

    private ZoneId zone() {
        try {
            return zoneName == null ? ZoneId.systemDefault() : ZoneId.of(zoneName);
        } catch (DateTimeException unknown) {
            throw wrongUsage("--time-zone " + Printable.quoted(String.valueOf(zoneName))
                    + " is not known; give one such as Europe/London, America/New_York, UTC or +02:00.");
        }
    }
}
