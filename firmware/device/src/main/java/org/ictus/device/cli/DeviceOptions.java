package org.ictus.device.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.security.PublicKey;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.ictus.core.Refusal;
import org.ictus.core.image.Identity;
import org.ictus.device.file.FileRefusals;
import org.ictus.device.file.ImageFile;
import org.ictus.device.loop.Program;
import org.ictus.device.main.Firmware;
import org.ictus.device.mqtt.Broker;
import org.ictus.device.mqtt.Keys;
import org.ictus.device.mqtt.Topics;
import org.ictus.device.profile.Profile;
import org.ictus.device.profile.Profiles;
import org.ictus.device.run.Assignment;
import org.ictus.device.run.ShutdownLatch;
import org.ictus.device.run.StateFolder;
import org.ictus.device.therapy.TherapyFile;
import org.ictus.hal.Board;
import org.ictus.hal.Storage;
import org.ictus.hal.system.FolderStorage;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** What every way of running the firmware is told, and the running of it. */
public final class DeviceOptions {
    /** After a signal the board must still be closed, or its watchdog would restart it. */
    private static final Duration CLOSING_PATIENCE = Duration.ofSeconds(12);

    @Spec(Spec.Target.MIXEE)
    private CommandSpec spec;

    @Option(names = "--profile", required = true, paramLabel = "NAME", description = "The rig, with its hard limits.")
    private String profileName;

    @Option(names = "--id", required = true, paramLabel = "ID", description = "Letters, digits, '-', '_' and '.'.")
    private String id;

    @Option(
            names = "--state",
            required = true,
            paramLabel = "DIR",
            description = "Holds the images, the journal and the dose counts.")
    private Path state;

    @Option(
            names = "--trust",
            paramLabel = "FILE.pub",
            description = "Keys to obey; repeatable. Default: host.pub in ~/.ictus.")
    private List<Path> trustFiles = new ArrayList<>();

    @Option(
            names = "--subject",
            paramLabel = "CODE",
            description = "Assigns the device to this subject, unless 'ictus assign' has changed that since.")
    private @Nullable String subject;

    @Option(names = "--offline", description = "Use no broker.")
    private boolean offline;

    @Option(names = "--image", paramLabel = "IMAGE", description = "Store this image now, as a flash would.")
    private @Nullable Path imageFile;

    @Option(names = "--therapy", paramLabel = "FILE.toml", description = "Goes with --image. Default: the image's own.")
    private @Nullable Path therapyFile;

    @Mixin
    private BrokerOptions brokerOptions;

    /** What a way of running adds to the options. */
    public interface Setup {
        Board open(Storage storage);

        /** Whether the board's clock moves only when the loop waits on it. */
        boolean simulatedTime();

        /** Hears each record once it is safely stored, and must not block. */
        default void confirmed(ObjectNode record) {}

        /** Called just before the loop starts. */
        default void started(Firmware firmware) {}
    }

    public Profile profile() {
        return Profiles.load(profileName);
    }

    /** Returns once the firmware has shut down. */
    public void run(Profile profile, Setup setup) {
        if (!Topics.isId(id)) {
            throw wrongUsage(
                    "--id must be 1 to 64 letters, digits, '-', '_' or '.', and start with a letter or digit.");
        }
        Optional<Program> program = localProgram(setup.simulatedTime() ? profile.inSimulatedTime() : profile);
        String option = subjectOption(program);
        Stream.of(profile.remark(), program.flatMap(given -> given.clearance().remark()))
                .flatMap(Optional::stream)
                .forEach(this::warn);
        Broker broker = brokerOptions.broker();
        List<Path> trust = trustFiles.isEmpty() ? List.of(Keys.defaultFolder().resolve(Keys.PUBLIC_NAME)) : trustFiles;
        ShutdownLatch latch = new ShutdownLatch(() -> {}, CLOSING_PATIENCE, () -> {});
        // The board comes first, so that its lines are lowered even if nothing else works.
        try (latch;
                Board board = setup.open(new FolderStorage(state, true))) {
            List<PublicKey> trusted = offline ? List.of() : Keys.readTrusted(trust);
            try (StateFolder folder = StateFolder.claim(state);
                    EventPrinter printer = new EventPrinter(spec.commandLine().getOut());
                    Firmware firmware = new Firmware(
                            id, option, board, profile, setup.simulatedTime(), printer.andThen(setup::confirmed))) {
                spec.commandLine().getErr().println("Board: " + board.name() + ". Journal: " + folder.path() + ".");
                install(firmware, program);
                if (!offline) {
                    firmware.connect(broker, trusted, Keys.names(trust));
                }
                setup.started(firmware);
                firmware.run();
            }
        } catch (IOException e) {
            throw FileRefusals.cannotWrite(state, e);
        }
    }

    /** Checked before the device starts, which would store it. */
    private String subjectOption(Optional<Program> program) {
        if (subject == null) {
            return "";
        }
        try {
            Identity.requireCode(subject);
        } catch (Refusal cause) {
            throw wrongUsage("--subject: " + cause.getMessage());
        }
        String owner = subjectOf(program);
        Refusal.unless(
                owner.isEmpty() || Identity.sameSubject(owner, subject),
                imageFile + ": is " + owner + "'s image, but --subject is " + subject + "; correct one of them.");
        return subject;
    }

    private void install(Firmware firmware, Optional<Program> given) throws IOException {
        String assigned = firmware.subject();
        if (subject != null && !Identity.sameSubject(subject, assigned)) {
            String overruled = "--subject " + subject + " is overruled by the state folder, which names "
                    + (assigned.isEmpty() ? "no subject" : assigned);
            Refusal.unless(
                    given.isEmpty() || assigned.isEmpty(),
                    overruled + ", so --image is not for this device; correct both.");
            warn(overruled + "; correct the option, or use 'ictus assign'.");
        }
        Optional<Program> stored = firmware.program();
        if (given.isPresent()) {
            // A service's fixed --image would otherwise bring back what an assignment took off.
            Refusal.unless(
                    assigned.isEmpty()
                            || subject != null
                            || !subjectOf(given).isEmpty()
                            || stored.map(program -> program.image().sha256())
                                    .equals(Optional.of(given.get().image().sha256())),
                    imageFile + ": names no subject, and the device is assigned to " + assigned
                            + "; leave --image out, or add --subject " + assigned + " if the image is theirs.");
            firmware.install(given.get());
        }
        if (firmware.program().isPresent()) {
            Assignment.warning(id, assigned, subjectOf(stored), subjectOf(firmware.program()))
                    .ifPresent(this::warn);
        }
    }

    private static String subjectOf(Optional<Program> program) {
        return program.map(given -> given.image().image().subject()).orElse("");
    }

    private void warn(String sentence) {
        spec.commandLine().getErr().println("warning: " + sentence);
    }

    private Optional<Program> localProgram(Profile profile) {
        if (imageFile == null && therapyFile != null) {
            throw wrongUsage("--therapy needs --image; or give it to 'ictus flash'.");
        }
        return Optional.ofNullable(imageFile)
                .map(ImageFile::read)
                .map(image -> Program.of(image, TherapyFile.forImage(image, therapyFile), profile));
    }

    private ParameterException wrongUsage(String sentence) {
        return new ParameterException(spec.commandLine(), sentence);
    }
}
