package org.ictus.host.cli;

import org.ictus.host.remote.Operator;
import picocli.CommandLine.Command;

@Command(
        name = "stop",
        description = "Ends any train and disarms a device, or a group. Detection goes on.",
        footer = {"  ictus stop --device cage3", "  ictus stop --all"})
final class StopCommand extends GroupCommand {
    @Override
    void runOne(Operator operator) {
        operator.stop();
        out().println(operator.remote().deviceId() + " is disarmed, with its output off.");
    }

    @Override
    String done() {
        return "Stopped";
    }
}
