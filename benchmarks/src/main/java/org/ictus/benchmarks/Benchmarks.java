package org.ictus.benchmarks;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.ictus.core.Refusal;
import org.ictus.core.safety.Limits;
import org.ictus.device.cli.Shell;
import org.ictus.device.file.Words;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** What scripts/benchmark runs. */
@Command(
        name = "benchmark",
        mixinStandardHelpOptions = true,
        versionProvider = Shell.Version.class,
        description = "Measures what docs/performance.md reports, and prints it as Markdown. Needs Linux, and a"
                + " machine that is otherwise idle.",
        subcommands = {DrillCommand.class, WakeUpLatencyCommand.class})
public final class Benchmarks implements Callable<Integer> {
    private static final int MAX_MINUTES = 24 * 60;

    enum Part {
        THROUGHPUT,
        STLMAX,
        REPLAY,
        TRAINING,
        EVENTS,
        FOOTPRINT,
        LINK,
        DELIVERY,
        LATENCY
    }

    @Spec
    private CommandSpec spec;

    @Parameters(
            paramLabel = "PART",
            description = "Any of throughput, stlmax, replay, training, events, footprint, link, delivery and latency."
                    + " Default: all.")
    private List<Part> parts = new ArrayList<>();

    @Option(
            names = "--minutes",
            paramLabel = "N",
            defaultValue = "10",
            description = "The length of the link and latency runs. Default: ${DEFAULT-VALUE}.")
    private int minutes;

    @Option(
            names = "--image",
            paramLabel = "IMAGE",
            description = "For latency: an image for 16bit-12khz, in place of the default one.")
    private @Nullable Path image;

    @Option(
            names = "--therapy",
            paramLabel = "FILE.toml",
            description = "For delivery: one more, besides the shipped ones.")
    private List<Path> therapies = new ArrayList<>();

    @Option(
            names = "--trains",
            paramLabel = "N",
            description = "For delivery: of each therapy. Default: ${DEFAULT-VALUE}.")
    private int trains = 100;

    public static void main(String[] args) {
        Shell.runAndExit(new Benchmarks(), args);
    }

    @Override
    public Integer call() throws Exception {
        Refusal.unlessWithin("--minutes", minutes, 1, MAX_MINUTES);
        Refusal.unlessWithin("--trains", trains, 1, Limits.MAX_TRAINS_PER_DAY);
        PrintWriter out = spec.commandLine().getOut();
        ProcessLauncher launcher = new ProcessLauncher(
                Path.of(System.getProperty("ictus.root", ".")),
                spec.commandLine().getErr());
        out.println(ProcessLauncher.machine());
        for (Part part : parts.isEmpty() ? List.of(Part.values()) : parts) {
            MarkdownTable table = switch (part) {
                case THROUGHPUT -> Throughput.measure(launcher);
                case STLMAX -> Lyapunov.measure(launcher);
                case REPLAY -> Scaling.ofReplay(launcher);
                case TRAINING -> Scaling.ofTraining(launcher);
                case EVENTS -> ManyEvents.measure(launcher);
                case FOOTPRINT -> Footprint.measure(launcher);
                case LINK -> BadBroker.measure(launcher, minutes);
                case DELIVERY -> TrainDelivery.measure(launcher, therapies, trains);
                case LATENCY ->
                    Latency.measure(
                            launcher,
                            image == null
                                    ? SyntheticRecording.wideband(launcher).image()
                                    : image,
                            minutes);
            };
            out.println("\n## " + Words.of(part) + "\n\n" + table);
        }
        return 0;
    }
}
