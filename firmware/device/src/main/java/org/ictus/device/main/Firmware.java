package org.ictus.device.main;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.security.PublicKey;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.ictus.core.Refusal;
import org.ictus.device.file.Words;
import org.ictus.device.journal.Journal;
import org.ictus.device.journal.Payload;
import org.ictus.device.link.EventFeed;
import org.ictus.device.link.Link;
import org.ictus.device.link.Operation;
import org.ictus.device.loop.ControlLoop;
import org.ictus.device.loop.Program;
import org.ictus.device.mqtt.Broker;
import org.ictus.device.mqtt.Topics;
import org.ictus.device.profile.Profile;
import org.ictus.device.run.Assignment;
import org.ictus.device.run.Device;
import org.ictus.device.run.FirmwareVersion;
import org.ictus.device.run.LiveDevice;
import org.ictus.device.timing.Rehearsal;
import org.ictus.device.update.Updater;
import org.ictus.hal.Board;
import org.ictus.hal.Clock;
import org.ictus.hal.system.SystemClock;
import org.jspecify.annotations.Nullable;

/** The whole firmware process on one board: control loop, journal, slots and link. */
public final class Firmware implements AutoCloseable {
    /** Simulated time waits for the journal after every turn, so few records ever queue. */
    private static final int SIMULATED_RING_ENTRIES = 2048;

    private final Topics topics;
    private final Clock realClock;
    private final EventFeed feed;
    private final Device device;
    private final Updater updater;
    private final LiveDevice live;
    private @Nullable Link link;

    /** What only the safety simulation varies. */
    record Surroundings(Clock realClock, String version, int ringEntries) {}

    /**
     * Boots, disarmed, into the stored program if there is one.
     *
     * @param simulatedTime whether the board's clock moves only when the loop waits on it
     * @param confirmed hears each record once it is safely stored, and must not block
     */
    public Firmware(String id, Board board, Profile profile, boolean simulatedTime, Consumer<ObjectNode> confirmed)
            throws IOException {
        this(id, "", board, profile, simulatedTime, confirmed);
    }

    /** The same, with what {@code --subject} gives; see {@link Assignment}. */
    public Firmware(
            String id,
            String subject,
            Board board,
            Profile profile,
            boolean simulatedTime,
            Consumer<ObjectNode> confirmed)
            throws IOException {
        this(
                id,
                subject,
                board,
                simulatedTime ? profile.inSimulatedTime() : profile,
                simulatedTime,
                confirmed,
                new Surroundings(
                        new SystemClock(),
                        FirmwareVersion.RUNNING,
                        simulatedTime ? SIMULATED_RING_ENTRIES : Journal.RING_ENTRIES));
    }

    Firmware(
            String id,
            String subject,
            Board board,
            Profile profile,
            boolean simulatedTime,
            Consumer<ObjectNode> confirmed,
            Surroundings surroundings)
            throws IOException {
        if (!simulatedTime) {
            Rehearsal.once();
        }
        this.realClock = surroundings.realClock;
        this.topics = new Topics(id);
        this.feed = new EventFeed(board.storage());
        this.device = new Device(
                id, board, profile, feed.andThen(confirmed), surroundings.ringEntries, surroundings.version, subject);
        this.updater = new Updater(device, realClock);
        this.live = new LiveDevice(device, simulatedTime);
    }

    /**
     * Stores a program that was given on the board itself, which needs no signature or trial. Call it before
     * connecting.
     */
    public void install(Program program) throws IOException {
        if (!updater.holds(program.fingerprint())) {
            updater.install(program.image().bytes(), program.therapy().text());
            noteLocal(Operation.INSTALL, Payload.Command.IMAGE_OPTION);
            updater.confirm();
        }
    }

    /** The subject that the device is assigned to, or empty. Call it before connecting. */
    public String subject() {
        return device.assignment().subject();
    }

    /** What it runs, if anything. Call it before connecting. */
    public Optional<Program> program() {
        return updater.program();
    }

    /** Asks the loop to arm, and has the journal say that the console did. For any thread. */
    public void armFromConsole() {
        noteLocal(Operation.ARM, Payload.Command.CONSOLE);
        device.loop().requestArm();
    }

    /** Asks the loop to stop, and has the journal say that the console did. For any thread. */
    public void stopFromConsole() {
        device.loop().requestStop();
        noteLocal(Operation.STOP, Payload.Command.CONSOLE);
    }

    private void noteLocal(Operation operation, String who) {
        device.journal().post(new Payload.Command(Words.of(operation), "", "asked", who));
    }

    /** Keeps trying to reach {@code broker}, and obeys what the {@code trusted} keys sign. */
    public void connect(Broker broker, List<PublicKey> trusted) {
        connect(broker, trusted, Map.of());
    }

    /** The same, with names for some of the keys, by fingerprint. */
    public void connect(Broker broker, List<PublicKey> trusted, Map<String, String> keyNames) {
        Link.Settings settings = new Link.Settings(topics, broker, trusted, realClock, this::linkFailed, keyNames);
        link = new Link(settings, device, updater, feed);
        link.start();
    }

    /** Returns after a signal or {@link #requestShutdown}, with the output off and the journal closed. */
    public void run() throws IOException {
        live.run();
    }

    public void requestShutdown() {
        live.requestShutdown();
    }

    public ControlLoop loop() {
        return device.loop();
    }

    void linkFailed(String sentence) {
        live.fail(new Refusal(sentence));
    }

    Device device() {
        return device;
    }

    Updater updater() {
        return updater;
    }

    @Override
    public void close() {
        if (link != null) {
            link.close();
        }
        live.close();
    }
}
