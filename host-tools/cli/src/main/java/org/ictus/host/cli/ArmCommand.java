package org.ictus.host.cli;

import org.ictus.core.therapy.Therapy;
import org.ictus.device.file.Words;
import org.ictus.device.link.DeviceStatus;
import org.ictus.host.remote.Operator;
import org.ictus.host.text.Printable;
import picocli.CommandLine.Command;

@Command(name = "arm", description = "Lets a device, or a group, stimulate.", footer = "  ictus arm --device cage3")
final class ArmCommand extends GroupCommand {
    @Override
    void runOne(Operator operator) {
        String device = operator.remote().deviceId();
        String mode = Printable.text(DeviceStatus.of(operator.arm()).mode().orElse(""));
        out().println(device + " is armed, in mode " + mode + ".");
        if (mode.equals(Words.of(Therapy.Mode.MONITOR))) {
            warn(device + " only monitors; flash it with --therapy to stimulate.");
        }
    }

    @Override
    String done() {
        return "Armed";
    }
}
