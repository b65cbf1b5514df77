package org.ictus.host.cli;

import java.nio.file.Path;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import org.ictus.host.feedback.Feedback;
import org.ictus.host.remote.Operator;
import org.ictus.host.remote.RemoteJournal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "pull",
        description = {
            "Copies a device's journal and EEG to DIR/state, and exports them to DIR.",
            "Run again, it fetches only what is new, and repairs what is damaged in the copy."
        },
        footer = "  ictus pull --device cage3 --out cage3")
final class PullCommand extends GroupCommand {
    private static final int PULLS_AT_ONCE = 8;

    @Option(
            names = "--out",
            required = true,
            paramLabel = "DIR",
            description = "The device's folder. A group gets DIR/ID for each.")
    private Path folder;

    @Override
    void runOne(Operator operator) {
        new RemoteJournal(operator, this).copyTo(folder.resolve("state"));
        ExportCommand.export(this, folder.resolve("state"), folder);
    }

    @Override
    Consumer<Operator> forGroup() {
        // An export holds a whole timeline in memory, and the broker queues what the host has not yet read.
        Semaphore turns = new Semaphore(PULLS_AT_ONCE);
        return operator -> {
            Path own = folder.resolve(operator.remote().deviceId());
            // Before its turn, so that an absent device takes none.
            operator.remote().status();
            turns.acquireUninterruptibly();
            try {
                new RemoteJournal(operator, Feedback.withoutProgress(this::warn)).copyTo(own.resolve("state"));
                ExportCommand.export(this, own.resolve("state"), own);
            } finally {
                turns.release();
            }
        };
    }

    @Override
    String done() {
        return "Pulled";
    }
}
