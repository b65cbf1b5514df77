package org.ictus.host.cli;

import java.util.Objects;
import org.ictus.core.Refusal;
import org.ictus.core.image.Identity;
import org.ictus.device.link.DeviceStatus;
import org.ictus.host.remote.Operator;
import org.ictus.host.text.Printable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "assign",
        description = {
            "Tells a device which subject it is wired to. It then refuses other subjects' images.",
            "A change ends any train, disarms, and takes the previous subject's image off."
        },
        footer = {"  ictus assign rat7 --device cage3", "  ictus assign --none --device cage3"})
final class AssignCommand extends SignedCommand {
    @Parameters(arity = "0..1", paramLabel = "CODE", description = "The subject, as given to 'train --subject'.")
    private @Nullable String code;

    @Option(names = "--subject", paramLabel = "CODE", description = "The same, spelt as in the other commands.")
    private @Nullable String option;

    @Option(names = "--none", description = "Unassign it, so that it takes any image.")
    private boolean none;

    @Override
    void run(Operator operator, String device) {
        String subject = subject();
        String previous = Printable.text(operator.assign(subject));
        DeviceStatus status = operator.remote().readStatus();
        String whom = none ? "no subject" : subject;
        String output = status.armed() ? "armed" : "disarmed";
        out().println(
                        Identity.sameSubject(previous, subject)
                                ? device + " was already assigned to " + whom + ", and is " + output + "."
                                : device + " is assigned to " + whom
                                        + (previous.isEmpty() ? "" : " in place of " + previous) + ", and is " + output
                                        + ".");
        if (status.image().isEmpty()) {
            warn(device + " runs no image, so it detects nothing; flash " + (none ? "one." : subject + "'s."));
        } else if (!none && status.imageSubject().isEmpty()) {
            warn(device + " runs an image that names no subject; check that it is " + subject + "'s.");
        }
    }

    private String subject() {
        if ((code == null ? 0 : 1) + (option == null ? 0 : 1) + (none ? 1 : 0) != 1) {
            throw wrongUsage("give either a subject's code or --none.");
        }
        try {
            return none ? "" : Identity.requireCode(Objects.requireNonNullElse(code, option));
        } catch (Refusal cause) {
            throw wrongUsage(String.valueOf(cause.getMessage()));
        }
    }
}
