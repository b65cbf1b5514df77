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
import org.ictus.device.file.FileRefusals;
import org.ictus.device.file.ImageFile;
import org.ictus.device.loop.Program;
import org.ictus.device.main.Firmware;
import org.ictus.device.mqtt.Broker;
import org.ictus.device.mqtt.Keys;
import org.ictus.device.mqtt.Topics;
import org.ictus.device.profile.Profile;
import org.ictus.device.profile.Profiles;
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
        Stream.of(profile.remark(), program.flatMap(given -> given.clearance().remark()))
                .flatMap(Optional::stream)
                .forEach(remark -> spec.commandLine().getErr().println("warning: " + remark));
        Broker broker = brokerOptions.broker();
        List<Path> defaultTrust = List.of(Keys.defaultFolder().resolve(Keys.PUBLIC_NAME));
        ShutdownLatch latch = new ShutdownLatch(() -> {}, CLOSING_PATIENCE, () -> {});
        // The board comes first, so that its lines are lowered even if nothing else works.
        try (latch;
                Board board = setup.open(new FolderStorage(state, true))) {
            List<PublicKey> trusted =
                    offline ? List.of() : Keys.readTrusted(trustFiles.isEmpty() ? defaultTrust : trustFiles);
            try (StateFolder folder = StateFolder.claim(state);
                    EventPrinter printer = new EventPrinter(spec.commandLine().getOut());
                    Firmware firmware = new Firmware(
                            id, board, profile, setup.simulatedTime(), printer.andThen(setup::confirmed))) {
                spec.commandLine().getErr().println("Board: " + board.name() + ". Journal: " + folder.path() + ".");
                if (program.isPresent()) {
                    firmware.install(program.get());
                }
                if (!offline) {
                    firmware.connect(broker, trusted);
                }
                setup.started(firmware);
                firmware.run();
            }
        } catch (IOException e) {
            throw FileRefusals.cannotWrite(state, e);
        }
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
