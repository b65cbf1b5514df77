package org.ictus.host.cli;

import java.util.Objects;
import java.util.Optional;
import org.ictus.core.Refusal;
import org.ictus.core.image.Identity;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Says whose image a command writes. */
final class IdentityOptions {
    @Option(
            names = "--subject",
            paramLabel = "CODE",
            description = "Whose image it is, such as rat7. Other subjects' devices refuse it.")
    private @Nullable String subject;

    @Option(
            names = "--image-version",
            paramLabel = "N",
            description =
                    "Which of the subject's images it is. Default: 1, or one more than the image that it is made from.")
    private @Nullable Integer version;

    @Option(names = "--note", paramLabel = "TEXT", description = "One line to keep in the image.")
    private @Nullable String note;

    /** What the options give, with {@code inherited} for the rest unless it is another subject's. */
    Optional<Identity> over(Subcommand command, Optional<Identity> inherited) {
        if (subject == null && inherited.isEmpty()) {
            if (version != null || note != null) {
                throw command.wrongUsage("--note and --image-version are for a subject's image; add --subject.");
            }
            return Optional.empty();
        }
        String code = subject == null ? inherited.orElseThrow().subject() : subject;
        try {
            Identity base = inherited
                    .filter(old -> Identity.sameSubject(old.subject(), code))
                    .orElseGet(() -> new Identity(code, 1, ""));
            return Optional.of(new Identity(
                    code,
                    Objects.requireNonNullElse(version, base.version()),
                    Objects.requireNonNullElse(note, base.note())));
        } catch (Refusal cause) {
            throw command.wrongUsage(String.valueOf(cause.getMessage()));
        }
    }
}
