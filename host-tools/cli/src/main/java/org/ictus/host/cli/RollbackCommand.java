package org.ictus.host.cli;

import org.ictus.device.link.DeviceStatus;
import org.ictus.host.remote.Operator;
import org.ictus.host.text.Printable;
import picocli.CommandLine.Command;

@Command(
        name = "rollback",
        description = "Brings back the image and therapy from before the last flash. The device disarms.",
        footer = "  ictus rollback --device cage3")
final class RollbackCommand extends SignedCommand {
    @Override
    void run(Operator operator, String device) {
        String image =
                Printable.text(DeviceStatus.of(operator.rollBack()).image().orElse("none"));
        out().println(device + " runs image " + image + ", and is disarmed.");
    }
}
