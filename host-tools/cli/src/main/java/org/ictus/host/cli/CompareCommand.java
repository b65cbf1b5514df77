package org.ictus.host.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.ictus.device.file.Output;
import org.ictus.device.file.WholeFile;
import org.ictus.host.cohort.Figures;
import org.ictus.host.compare.Standings;
import org.ictus.host.compare.StandingsPage;
import org.ictus.host.design.SignalDesign;
import org.ictus.host.recording.Recording;
import org.ictus.host.score.ScoreJson;
import org.ictus.host.train.Method;
import org.ictus.host.train.Training;
import org.ictus.host.train.Tuning;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "compare",
        description = {
            "Trains every method on one subject under the same folds, and prints how each did on held-out data and what"
                    + " it costs the device.",
            "gpaf takes minutes and limits all to three folds; leave it out of --method for one fold a seizure."
        },
        footer = "  ictus compare rat7/train --profile 12bit-200hz --out rat7-methods.html")
final class CompareCommand extends SubjectCommand {
    @Parameters(arity = "1..*", paramLabel = "PATH", description = "Recordings, or folders of them.")
    private List<Path> paths;

    @Option(
            names = "--method",
            split = ",",
            paramLabel = "NAME",
            completionCandidates = TrainingOptions.DetectorIds.class,
            description = "Any of ${COMPLETION-CANDIDATES}. Default: all.")
    private @Nullable List<String> methodIds;

    @Option(
            names = "--out",
            paramLabel = "FILE.html",
            description = "Also write a page, with a plot of delay against false alarms.")
    private @Nullable Path pageFile;

    @Option(names = "--json", description = "Print the table as JSON.")
    private boolean json;

    @Mixin
    private TrainingOptions options;

    @Mixin
    private SignalOptions signal;

    @Mixin
    private LabelOptions unusedLabels;

    @Override
    void checkOptions() {
        ids().forEach(id -> TrainingOptions.requireKnown(this, id, new TrainingOptions.DetectorIds()));
        options.check(this, ids());
        // The name alone keeps a slip from replacing a recording or an image.
        if (pageFile != null && (!pageFile.toString().endsWith(".html") || Files.isDirectory(pageFile))) {
            throw wrongUsage("--out must name a file that ends in .html.");
        }
    }

    @Override
    List<Figures> work() {
        List<Recording> recordings = openAll(paths);
        SignalDesign design = signal.design(this, recordings.get(0), SignalDesign::detectionRateHz, false);
        Tuning tuning = options.tuning(this, ids(), signal.band(this, design));
        List<Training> trainings =
                ids().stream().map(id -> options.training(id, tuning, design)).toList();
        Standings standings = Standings.of(recordings, signal.playback(this, design), design.profile(), trainings);
        if (json) {
            Json.print(out(), toJson(standings));
        } else {
            print(standings);
        }
        if (pageFile != null) {
            Path page = pageFile;
            Output.file(page, origin(recordings, design.channels()), this::warn)
                    .write(() -> WholeFile.write(page, StandingsPage.html(standings)));
            err().println("Wrote " + pageFile + ".");
        }
        List<Figures> rows = new ArrayList<>();
        standings.entries().forEach(entry -> rows.add(Figures.of(entry.method(), entry.validated())));
        standings.refusals().forEach((method, why) -> rows.add(Figures.untrained(method, why)));
        return rows;
    }

    private List<String> ids() {
        return Objects.requireNonNullElse(methodIds, Method.ids()).stream()
                .map(String::strip)
                .distinct()
                .toList();
    }

    private void print(Standings standings) {
        TextTable table = new TextTable(IntStream.range(0, Standings.HEADINGS.size())
                .mapToObj(column -> (column == 0 ? "" : ">") + Standings.HEADINGS.get(column))
                .toArray(String[]::new));
        standings.rows().forEach(row -> table.add(row.toArray()));
        table.print(out());
        out().println();
        standings.notes().forEach(out()::println);
    }

    private static ObjectNode toJson(Standings standings) {
        ObjectNode root = Json.object().put("folds", standings.folds()).put("blockMicros", standings.blockMicros());
        ArrayNode methods = root.putArray("methods");
        for (Standings.Entry entry : standings.entries()) {
            ScoreJson.put(methods.addObject().put("method", entry.method()), entry.validated())
                    .put("memoryBytes", entry.cost().memoryBytes())
                    .put("cpuMicrosPerSecond", entry.cost().cpuMicrosPerSecond())
                    .put("slowestBlockMicros", entry.cost().slowestBlockMicros());
        }
        standings.refusals().forEach(root.putObject("refused")::put);
        return root;
    }
}
