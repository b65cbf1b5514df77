package org.ictus.benchmarks;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.Optional;
import org.ictus.device.cli.DeviceOptions;
import org.ictus.device.run.ShutdownLatch;
import org.ictus.device.timing.Delays;
import org.ictus.device.timing.Drill;
import org.ictus.device.timing.DrillBoard;
import org.ictus.device.timing.Stopwatch;
import org.ictus.hal.Board;
import org.ictus.hal.Storage;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** The whole firmware, link and all, on a {@link DrillBoard}. After SIGTERM it prints what the stopwatch saw. */
@Command(name = "run", hidden = true)
final class DrillCommand implements Runnable, DeviceOptions.Setup {
    /** Long enough for the compiler to have settled on a loop that has never seen a seizure. */
    static final int QUIET_SECONDS = 30;

    private static final int SEIZURE_SECONDS = 8;
    private static final int CYCLE_SECONDS = 11;

    @Spec
    private CommandSpec spec;

    @Mixin
    private DeviceOptions options;

    private Optional<DrillBoard> board = Optional.empty();

    @Override
    public void run() {
        // Keeps the process alive until the figures are out.
        ShutdownLatch latch = new ShutdownLatch(() -> {}, Duration.ofSeconds(20), () -> {});
        try (latch) {
            options.run(Drill.allowedOn(options.profile()), this);
            Stopwatch watch = board.orElseThrow().stopwatch();
            PrintWriter out = spec.commandLine().getOut();
            out.println(Latency.line("Last frame of any block to its result", watch.blocks()));
            out.println(Latency.line("Deciding frame to the output line", watch.trains()));
            out.println(Latency.line("Error of a pulse edge", watch.edges()));
            out.println(Latency.NOTE + "The first train took " + Delays.millis(watch.firstTrainNanos())
                    + ". Frames lost: " + watch.lostFrames() + ". Pulses lost: " + watch.lostPulses() + ".");
        }
    }

    @Override
    public Board open(Storage storage) {
        board = Optional.of(new DrillBoard(
                options.profile(),
                storage,
                second -> second >= QUIET_SECONDS && (second - QUIET_SECONDS) % CYCLE_SECONDS < SEIZURE_SECONDS,
                sentence -> spec.commandLine().getOut().println(Latency.NOTE + "Warning: " + sentence + ".")));
        return board.get();
    }

    @Override
    public boolean simulatedTime() {
        return false;
    }
}
