package org.ictus.host.cli;

import org.ictus.host.remote.Operator;
import picocli.CommandLine.Command;

@Command(
        name = "stimulate",
        description = "Delivers one test train of an armed device's therapy, within the same limits.",
        footer = "  ictus stimulate --device cage3")
final class StimulateCommand extends SignedCommand {
    @Override
    void run(Operator operator, String device) {
        operator.stimulate();
        out().println(device + " has started one test train; 'ictus events' shows each pulse.");
    }
}
