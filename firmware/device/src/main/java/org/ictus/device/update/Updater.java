package org.ictus.device.update;

import java.io.IOException;
import java.util.Objects;
import java.util.Optional;
import org.ictus.core.Refusal;
import org.ictus.core.image.Identity;
import org.ictus.device.file.ImageFile;
import org.ictus.device.journal.Payload;
import org.ictus.device.loop.Program;
import org.ictus.device.loop.Reassignment;
import org.ictus.device.loop.Session;
import org.ictus.device.run.Assignment;
import org.ictus.device.run.Device;
import org.ictus.device.therapy.TherapyFile;
import org.ictus.hal.Clock;
import org.ictus.hal.FrameTime;
import org.jspecify.annotations.Nullable;

/**
 * Decides which program a device runs. A new one runs on trial, and the old one comes back unless the new one is
 * confirmed before the time is up or the device restarts. For one thread, which is not the control thread.
 */
public final class Updater {
    public static final int TRIAL_SECONDS = 30;

    private final Device device;
    private final Clock clock;
    private final Slots slots;
    private @Nullable Session session;
    private @Nullable Slot trial;

    /** One that the loop has yet to be told of. */
    private @Nullable Reassignment reassignment;

    private long trialEndNanos;
    private String problem = "";
    private boolean therapySetAside;

    /** Boots the confirmed program, if there is one. {@code clock} times the trial. */
    public Updater(Device device, Clock clock) throws IOException {
        this.device = device;
        this.clock = clock;
        this.slots = new Slots(device.board().storage());
        for (String name : slots.unreadable()) {
            note("discarded", "", name + " was torn or damaged");
            slots.discard(name);
        }
        if (!device.assignment().unknown()) {
            store(device.assignment().forThisStart(), "");
        }
        trial = slots.unconfirmed().orElse(null);
        if (trial != null) {
            revert("the device restarted");
        } else {
            runActive();
        }
        if (problem.isEmpty() && !slots.unreadable().isEmpty()) {
            // It may have been the newer one, and nobody would look for that in the journal.
            problem = "a stored image was torn or damaged, so what runs may be older; flash the one that you want.";
        }
    }

    /** The program that runs, or that will as soon as no train is under way. */
    public Optional<Program> program() {
        return Optional.ofNullable(session).map(Session::program);
    }

    /** Whether that program has this fingerprint, and is also the one that is stored. */
    public boolean holds(String fingerprint) {
        return !therapySetAside && program().map(Program::fingerprint).equals(Optional.of(fingerprint));
    }

    /** Whether that program has taken over and has made decisions. */
    public boolean proven() {
        return session != null && session.glance().decided();
    }

    public boolean onTrial() {
        return trial != null;
    }

    /** The SHA-256 of the image that {@link #rollBack} would bring back. */
    public Optional<String> previousImage() {
        return (onTrial() ? slots.active() : slots.previous()).map(slot -> ImageFile.sha256(slot.image()));
    }

    /** What is wrong with the stored programs, until the next change of program; empty otherwise. */
    public String problem() {
        return problem;
    }

    /** Refuses what {@link #install} would, as far as that is known without opening the converter. Changes nothing. */
    public Program check(byte[] image, String therapy) {
        Refusal.unless(trial == null, "another image is on trial; wait " + TRIAL_SECONDS + " s and flash again.");
        Program program = program(image, therapy);
        device.check(program);
        return program;
    }

    /** Checks a program in full, stores it, and starts it on trial. After a refusal nothing has changed. */
    public void install(byte[] image, String therapy) throws IOException {
        Session next = device.prepare(check(image, therapy));
        next.setOnTrial(true);
        trial = slots.stage(image, therapy);
        trialEndNanos = clock.nowNanos() + TRIAL_SECONDS * FrameTime.NANOS_PER_SECOND;
        note("trial", next.program().image().sha256(), "");
        run(next);
    }

    /** Makes the program on trial permanent. With none on trial, it notes that what runs is what is wanted. */
    public void confirm() throws IOException {
        if (trial != null) {
            slots.confirm(trial);
            trial = null;
        }
        if (session != null && !therapySetAside) {
            session.setOnTrial(false);
            problem = "";
            note("confirmed", session.program().image().sha256(), "");
        }
    }

    /** Goes back to the other slot, for good. A second call goes forward again. */
    public void rollBack() throws IOException {
        if (trial != null) {
            revert("a host asked for it");
            return;
        }
        Slot previous = slots.previous()
                .orElseThrow(
                        () -> new Refusal("there is no earlier image to go back to; flash the one that you want."));
        Session next = device.prepare(program(previous.image(), previous.therapy()));
        slots.confirm(previous);
        note("rolled-back", next.program().image().sha256(), "");
        run(next);
    }

    /**
     * Gives the device to {@code subject}, or to none if that is empty. Unless it has that one already, this ends any
     * train, the arming and a trial, and the stored image runs on only if it may be the new subject's.
     *
     * @param key the fingerprint of the key that asked
     */
    public void assign(String subject, String key) throws IOException {
        Assignment assignment = device.assignment();
        if (!assignment.unknown() && Identity.sameSubject(assignment.subject(), subject)) {
            return;
        }
        if (!subject.isEmpty()) {
            Identity.requireCode(subject);
        }
        device.loop().requestDisarmToAssign();
        try {
            if (trial != null) {
                Slot abandoned = trial;
                trial = null;
                note("reverted", ImageFile.sha256(abandoned.image()), "the subject changed");
                slots.discard(abandoned.name());
            }
            store(subject, key);
        } finally {
            runActive();
            // The console may have armed it meanwhile, and no train of the old image may hold up the change.
            device.loop().requestDisarmToAssign();
        }
        if (session != null && problem.isEmpty()) {
            note("restored", session.program().image().sha256(), "");
        }
    }

    /** An image that names no subject goes first, since nothing could refuse it after a power cut. */
    private void store(String subject, String key) throws IOException {
        Assignment assignment = device.assignment();
        String previous = assignment.subject();
        boolean changes = assignment.unknown() || !Identity.sameSubject(previous, subject);
        if (changes && assignment.followsAnother(subject)) {
            for (Slot slot : slots.all()) {
                if (!namesSubject(slot)) {
                    slots.withdraw(slot);
                    note("withdrawn", ImageFile.sha256(slot.image()), "it names no subject, and the subject changed");
                }
            }
        }
        assignment.store(subject);
        reassignment = changes ? new Reassignment(subject, previous, key) : null;
    }

    private static boolean namesSubject(Slot slot) {
        try {
            return ImageFile.decode(slot.image()).image().identity().isPresent();
        } catch (Refusal unreadable) {
            return false;
        }
    }

    /** Ends a trial whose time is up. That time starts once no train keeps the program waiting. */
    public void tick() throws IOException {
        if (device.loop().changePending()) {
            trialEndNanos = clock.nowNanos() + TRIAL_SECONDS * FrameTime.NANOS_PER_SECOND;
        } else if (trial != null && clock.nowNanos() >= trialEndNanos) {
            revert("it was not confirmed within " + TRIAL_SECONDS + " s");
        }
    }

    private void revert(String cause) throws IOException {
        Slot abandoned = Objects.requireNonNull(trial);
        trial = null;
        note("reverted", ImageFile.sha256(abandoned.image()), cause);
        runActive();
        slots.discard(abandoned.name());
    }

    /**
     * A stored program can stop fitting, as when the profile's limits were lowered. If only its therapy does, the image
     * goes on detecting. Otherwise the device waits for another.
     */
    private void runActive() {
        Optional<Slot> active = slots.active();
        try {
            device.assignment().requireKnown();
            run(active.map(slot -> device.prepare(program(slot.image(), slot.therapy())))
                    .orElse(null));
        } catch (Refusal cause) {
            run(active.flatMap(this::monitoring).orElse(null));
            therapySetAside = session != null;
            problem = (therapySetAside
                            ? "the stored therapy cannot run, so the device only monitors: "
                            : "the stored image cannot run: ")
                    + cause.getMessage();
            note("refused", "", problem);
        }
    }

    private Optional<Session> monitoring(Slot slot) {
        try {
            return Optional.of(device.prepare(program(slot.image(), "")));
        } catch (Refusal imageToo) {
            return Optional.empty();
        }
    }

    private void run(@Nullable Session next) {
        session = next;
        problem = "";
        therapySetAside = false;
        device.loop().requestSession(next, reassignment);
        reassignment = null;
    }

    private Program program(byte[] image, String therapy) {
        return Program.of(ImageFile.decode(image), TherapyFile.parse("the therapy", therapy), device.profile());
    }

    private void note(String step, String image, String cause) {
        device.journal().post(new Payload.Update(step, image, cause));
    }
}
