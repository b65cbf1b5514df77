package org.ictus.host.cli;

import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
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
            arity = "0..*",
            paramLabel = "FOLDER",
            description = "One for each animal: what pull or simulate wrote, or a state folder.")
    private List<Path> animals = List.of();

    @Option(
            names = "--animal",
            paramLabel = "NAME=FOLDER",
            description = "A folder, and whose it is. Give a name again for an animal with several journals, as after"
                    + " a change of SD card.")
    private List<String> named = List.of();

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
        Map<String, List<Path>> byName = byName();
        List<Path> all = Stream.concat(
                        animals.stream(), byName.values().stream().flatMap(List::stream))
                .toList();
        if (all.isEmpty()) {
            throw wrongUsage("no animal was given; give each one's folder, such as: ictus report cage1 --out report");
        }
        TrialReport report = Output.folder(folder, JournalOrigin.of("report", all), this::warn)
                .asOneSet()
                .writeAndGet(() -> TrialReport.write(animals, byName, zone, horizonSeconds, folder, this));
        report.summary().forEach(paragraph -> out().println(paragraph + System.lineSeparator()));
        out().println("Wrote " + report.page() + " and its CSV files.");
    }

    private Map<String, List<Path>> byName() {
        Map<String, List<Path>> byName = new LinkedHashMap<>();
        for (String pair : named) {
            String[] parts = pair.split("=", 2);
            if (parts.length < 2 || parts[0].isBlank() || parts[1].isEmpty()) {
                throw wrongUsage("--animal " + Printable.quoted(pair)
                        + " is not NAME=FOLDER; write it like --animal rat7=cage3.");
            }
            byName.computeIfAbsent(parts[0].strip(), unused -> new ArrayList<>())
                    .add(Path.of(parts[1]));
        }
        return byName;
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
