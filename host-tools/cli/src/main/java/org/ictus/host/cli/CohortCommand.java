package org.ictus.host.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.ictus.core.Refusal;
import org.ictus.device.file.Words;
import org.ictus.host.cohort.Cohort;
import org.ictus.host.cohort.Engine;
import org.ictus.host.cohort.LocalEngine;
import org.ictus.host.cohort.Manifest;
import org.ictus.host.cohort.Results;
import org.ictus.host.cohort.SparkEngine;
import org.ictus.host.cohort.Stage;
import org.ictus.host.text.Printable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "cohort",
        description = {
            "Trains, compares or replays every subject of a study, several at a time.",
            "Results are those of the plain commands, in DIR/STAGE/SUBJECT, with a table in DIR/STAGE.csv. A second run"
                    + " does only what is unfinished or has changed, and a subject that fails stops no other.",
            "A manifest (docs/cohort.md) gives train, test, image, memory and the plain commands' options."
        },
        footer = {
            "  ictus cohort train study.toml --out results",
            "  ictus cohort replay study.toml --out results",
            "",
            "  # study.toml; paths start from its folder",
            "  profile = \"12bit-200hz\"",
            "  train = \"{subject}/train\"",
            "  test = \"{subject}/test\"",
            "  [rat7]",
            "  [rat8]",
            "  channels = [\"left\", \"right\"]"
        })
final class CohortCommand extends Subcommand {
    private static final int MAX_JOBS = 1024;

    private enum EngineName {
        LOCAL,
        SPARK
    }

    @Parameters(index = "0", paramLabel = "STAGE", description = "train, compare or replay.")
    private String stageWord;

    @Parameters(index = "1", paramLabel = "MANIFEST", description = "A TOML file: defaults, then the subjects.")
    private Path manifestFile;

    @Option(names = "--out", required = true, paramLabel = "DIR", description = "One folder for all stages' results.")
    private Path folder;

    @Option(names = "--only", split = ",", paramLabel = "SUBJECT", description = "Work on these subjects alone.")
    private List<String> only = new ArrayList<>();

    @Option(names = "--redo", description = "Do finished subjects again.")
    private boolean redo;

    @Option(names = "--jobs", paramLabel = "N", description = "Subjects at a time. Default: one for each core.")
    private @Nullable Integer jobs;

    @Option(names = "--json", description = "Print the summary as JSON.")
    private boolean json;

    @Option(names = "--engine", paramLabel = "local|spark", description = "Where subjects run. Default: local.")
    private EngineName engineName = EngineName.LOCAL;

    @Option(names = "--master", paramLabel = "URL", description = "For Spark: spark://HOST:PORT. Default: local[*].")
    private @Nullable String master;

    @Option(
            names = "--spark-conf",
            paramLabel = "FILE",
            description = "For Spark: its properties, as in spark-defaults.conf.")
    private @Nullable Path sparkProperties;

    @Override
    public void run() {
        Stage stage = Words.parse(Stage.class, stageWord)
                .orElseThrow(() -> wrongUsage(
                        "there is no stage " + Printable.quoted(stageWord) + "; choose train, compare or replay."));
        Engine engine = engine();
        Manifest manifest = Manifest.read(manifestFile, new StageCommands(), stage);
        only.forEach(manifest::requireSubject);
        CohortSummary summary;
        try (Results results = Results.claim(folder)) {
            summary = new CohortSummary(
                    stage,
                    folder,
                    new Cohort(manifest, stage, results, this, err()::println)
                            .run(engine, CohortWorker.class, Set.copyOf(only), redo));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new Refusal("the run was interrupted; run it again for the subjects that are left.", e);
        }
        if (json) {
            Json.print(out(), summary.toJson());
        } else {
            summary.print(out());
        }
        summary.requireNoFailure();
    }

    private Engine engine() {
        if (engineName == EngineName.SPARK) {
            if (jobs != null) {
                throw wrongUsage("--jobs is for the local engine; give --master 'local[N]', or set spark.cores.max.");
            }
            return new SparkEngine(
                    System.getenv(SparkEngine.JAR_VARIABLE),
                    Optional.ofNullable(master),
                    Optional.ofNullable(sparkProperties));
        }
        if (master != null || sparkProperties != null) {
            throw wrongUsage("--master and --spark-conf are for Spark; add --engine spark, or leave them out.");
        }
        return new LocalEngine(
                jobs == null ? Runtime.getRuntime().availableProcessors() : (int) within("--jobs", jobs, 1, MAX_JOBS));
    }
}
