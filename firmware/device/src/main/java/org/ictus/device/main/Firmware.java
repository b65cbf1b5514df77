package org.ictus.device.main;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.security.PublicKey;
import java.util.List;
import java.util.function.Consumer;
import org.ictus.core.Refusal;
import org.ictus.device.journal.Journal;
import org.ictus.device.link.EventFeed;
import org.ictus.device.link.Link;
import org.ictus.device.loop.ControlLoop;
import org.ictus.device.loop.Program;
import org.ictus.device.mqtt.Broker;
import org.ictus.device.mqtt.Topics;
import org.ictus.device.profile.Profile;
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
        this(
                id,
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
        this.device =
                new Device(id, board, profile, feed.andThen(confirmed), surroundings.ringEntries, surroundings.version);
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
            updater.confirm();
        }
    }

    /** Keeps trying to reach {@code broker}, and obeys what the {@code trusted} keys sign. */
    public void connect(Broker broker, List<PublicKey> trusted) {
        Link.Settings settings = new Link.Settings(topics, broker, trusted, realClock, this::linkFailed);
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
