package org.ictus.host.cli;

import org.ictus.host.remote.Operator;
import org.ictus.host.remote.RemoteJournal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "events",
        description = "Prints a device's records as lines of JSON, each once and in order.",
        footer = "  ictus events --device cage3 --follow")
final class EventsCommand extends SignedCommand {
    @Option(names = "--after", paramLabel = "SEQ", description = "Start after this record. Default: from the first.")
    private long afterSeq;

    @Option(names = "--follow", description = "Keep printing new ones, through any outage, until interrupted.")
    private boolean follow;

    @Override
    void run(Operator operator, String device) {
        new RemoteJournal(operator, this)
                .follow(afterSeq, page -> page.forEach(out()::println), () -> follow && !out().checkError());
    }
}
