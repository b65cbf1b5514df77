package org.ictus.device.run;

import java.io.IOException;
import java.util.Optional;
import org.ictus.core.Refusal;
import org.ictus.core.image.Identity;
import org.ictus.device.journal.RedundantFile;
import org.ictus.hal.Storage;

/**
 * Which subject a device belongs to. Of {@code --subject} and a signed command, the later one wins: the option counts
 * only when it differs from the last that was given, so a service's fixed options never undo a command. For the
 * updater's thread.
 */
public final class Assignment {
    private final RedundantFile<Stored> file;
    private final String option;
    private Stored stored;
    private boolean unknown;

    /**
     * Each is empty for none.
     *
     * @param latest the last subject that it had, which outlasts unassigning
     * @param option the last {@code --subject}, which outlasts a start without one
     */
    record Stored(String subject, String latest, String option) {}

    Assignment(Storage storage, String option) {
        this.file = new RedundantFile<>(storage, "subject", Stored.class);
        this.option = option.isEmpty() ? "" : Identity.requireCode(option);
        this.stored = file.atStart().orElse(new Stored("", "", ""));
        this.unknown = file.damaged();
    }

    /** What a host or a start should say before an image of {@code next} replaces one of {@code running}. */
    public static Optional<String> warning(String device, String subject, String running, String next) {
        if (!subject.isEmpty()) {
            return next.isEmpty()
                    ? Optional.of("the image names no subject, so " + device + " cannot check that it is " + subject
                            + "'s; train it with --subject.")
                    : Optional.empty();
        } else if (next.isEmpty() && running.isEmpty()) {
            return Optional.of("neither the image nor the device names a subject, so nothing checks that they belong"
                    + " together; use 'train --subject' and 'ictus assign'.");
        }
        String replacing = running.isEmpty() || Identity.sameSubject(running, next)
                ? "takes " + next + "'s image unchecked"
                : "lets " + (next.isEmpty() ? "an image that names none" : next + "'s image") + " replace " + running
                        + "'s";
        return Optional.of(device + " is assigned to no subject, so it " + replacing + "; use 'ictus assign'.");
    }

    /** Empty for none, and while it is {@link #unknown}. */
    public String subject() {
        return unknown ? "" : stored.subject;
    }

    /** Whether the disk has lost it, or has failed while it was changed. No image may run until it is stored again. */
    public boolean unknown() {
        return unknown;
    }

    /** The subject that this start is to have. */
    public String forThisStart() {
        return unknown || option.isEmpty() || Identity.sameSubject(option, stored.option) ? subject() : option;
    }

    /** Whether an image that names no subject may be that of another than {@code next}. */
    public boolean followsAnother(String next) {
        // With the record lost, even unassigning counts: the next subject would pass for the first.
        return unknown || !(next.isEmpty() || stored.latest.isEmpty() || Identity.sameSubject(stored.latest, next));
    }

    /** Writes nothing if nothing changes. */
    public void store(String subject) throws IOException {
        Stored next = new Stored(
                subject, subject.isEmpty() ? stored.latest : subject, option.isEmpty() ? stored.option : option);
        if (unknown || !next.equals(stored)) {
            unknown = true;
            file.store(next);
            stored = next;
            unknown = false;
        }
    }

    public void requireKnown() {
        Refusal.unless(
                !unknown,
                "the device has lost the record of its subject; check its disk, and run 'ictus assign' again.");
    }

    /** Refuses an image of {@code owner}, which is empty for one that names none, unless it may run here. */
    void requireAllowed(String owner) {
        requireKnown();
        Refusal.unless(
                owner.isEmpty() || subject().isEmpty() || Identity.sameSubject(owner, subject()),
                "the image is " + owner + "'s, but the device is assigned to " + subject() + "; flash " + subject()
                        + "'s image, or run 'ictus assign' if the animal has changed.");
    }
}
