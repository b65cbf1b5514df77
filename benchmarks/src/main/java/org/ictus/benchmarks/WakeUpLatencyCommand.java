package org.ictus.benchmarks;

import java.nio.file.Path;
import org.ictus.device.profile.Profiles;
import org.ictus.device.timing.DrillBoard;
import org.ictus.hal.FrameTime;
import org.ictus.hal.system.FolderStorage;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The bare timing loop, in a process of its own so that the firmware's collector cannot stop it. */
@Command(name = "floor", hidden = true)
final class WakeUpLatencyCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "SECONDS")
    private int seconds;

    @Override
    public void run() {
        DrillBoard board = new DrillBoard(
                Profiles.load(LoopbackHost.PROFILE),
                new FolderStorage(Path.of("unused"), false),
                second -> false,
                sentence -> {});
        spec.commandLine()
                .getOut()
                .println(Latency.line("Bare timing loop", board.floor(seconds * FrameTime.NANOS_PER_SECOND)));
    }
}
