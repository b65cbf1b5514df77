package org.ictus.device.link;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.security.PublicKey;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.ictus.device.journal.Payload;
import org.ictus.device.link.LinkLog.State;
import org.ictus.device.mqtt.Backoff;
import org.ictus.device.mqtt.Broker;
import org.ictus.device.mqtt.Connection;
import org.ictus.device.mqtt.Message;
import org.ictus.device.mqtt.Topics;
import org.ictus.device.mqtt.Topics.Leaf;
import org.ictus.device.run.Device;
import org.ictus.device.update.Updater;
import org.ictus.hal.Clock;

/**
 * A device's end of MQTT, on a thread of its own. The control thread never waits for it, so detection, therapy and
 * safety go on whatever the broker does.
 */
public final class Link implements AutoCloseable {
    private static final long POLL_MILLIS = 100;
    private static final long RIVAL_RETRY_MILLIS = 5000;
    private static final long CLOSE_MILLIS = 5000;
    private static final int MAX_QUERY_BYTES = 256;

    private final Settings settings;
    private final Topics topics;
    private final Device device;
    private final Updater updater;
    private final EventFeed feed;
    private final CommandVerifier verifier;
    private final DuplicateIdCheck identity;
    private final RejectionLog rejections;
    private final LinkLog log;
    private final StatusReporter reports;
    private final CommandDispatcher commands;
    private final Publisher publisher;
    private final Thread thread = new Thread(this::run, "ictus-link");
    private volatile boolean running = true;

    /**
     * How a device reaches its hosts.
     *
     * @param clock real time, even where the device's own is simulated
     * @param fatal is told why, if the link has died, or if the device has no image and cannot have its id
     * @param keyNames by fingerprint
     */
    public record Settings(
            Topics topics,
            Broker broker,
            List<PublicKey> trusted,
            Clock clock,
            Consumer<String> fatal,
            Map<String, String> keyNames) {
        /** With no names for the keys. */
        public Settings(Topics topics, Broker broker, List<PublicKey> trusted, Clock clock, Consumer<String> fatal) {
            this(topics, broker, trusted, clock, fatal, Map.of());
        }
    }

    /** From {@link #start} on, {@code updater} belongs to the link's thread. */
    public Link(Settings settings, Device device, Updater updater, EventFeed feed) {
        this.settings = settings;
        this.topics = settings.topics();
        this.device = device;
        this.updater = updater;
        this.feed = feed;
        TrustedKeys keys = new TrustedKeys(
                settings.trusted(), settings.keyNames(), device.board().storage(), device.journal()::post);
        this.verifier = new CommandVerifier(topics.id(), keys, settings.clock());
        this.identity = new DuplicateIdCheck(verifier);
        this.rejections = new RejectionLog(device.journal());
        this.log = new LinkLog(device.journal()::post, verifier::uptimeMillis);
        this.reports = new StatusReporter(topics.id(), device, updater, verifier, feed);
        this.commands = new CommandDispatcher(device, updater, feed, verifier, keys, rejections, settings.clock());
        this.publisher = new Publisher(topics, reports, feed, device.loop(), rejections);
    }

    public void start() {
        thread.setDaemon(true);
        // A device that no stop could reach must not go on.
        thread.setUncaughtExceptionHandler((unused, cause) -> settings.fatal()
                .accept("the link failed (" + cause + "), so the device turned its output off; start it again."));
        thread.start();
    }

    /** Sends the last events and an offline status, if the broker is there. */
    @Override
    public void close() {
        running = false;
        try {
            thread.join(CLOSE_MILLIS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void run() {
        List<String> subscriptions =
                Stream.of(Leaf.REPLY, Leaf.QUERY, Leaf.COMMAND).map(topics::of).toList();
        byte[] offline = DeviceStatus.will(topics.id()).toString().getBytes(StandardCharsets.UTF_8);
        Message will = new Message(topics.of(Leaf.STATUS), offline, true);
        // The same for each connection, so that the broker ends the one before and its will cannot come late.
        String clientId = Connection.newClientId();
        Backoff backoff = new Backoff(Backoff.CAP_MILLIS, verifier::uptimeMillis);
        for (boolean retry = false; running; retry = true) {
            long pauseMillis = 0;
            try (Connection connection =
                    Connection.open(settings.broker(), subscriptions, will, clientId, this::keepHouse)) {
                backoff.connected();
                publisher.connected(verifier.uptimeMillis(), retry);
                if (!serve(connection)) {
                    yieldId();
                    pauseMillis = RIVAL_RETRY_MILLIS;
                }
            } catch (IOException e) {
                log.note(e instanceof Connection.Denied ? State.DENIED : State.DOWN, String.valueOf(e.getMessage()));
            } catch (RuntimeException e) {
                log.note(State.DOWN, e.toString());
            }
            pauseMillis = Math.max(pauseMillis, backoff.nextPauseMillis());
            for (long end = verifier.uptimeMillis() + pauseMillis; running && verifier.uptimeMillis() < end; ) {
                keepHouse();
                LockSupport.parkNanos(POLL_MILLIS * 1_000_000);
            }
        }
    }

    /** Returns false on meeting a rival for the id. */
    private boolean serve(Connection connection) throws IOException {
        EchoCheck echoes = new EchoCheck(topics, verifier::uptimeMillis);
        try {
            connection.subscribe(topics.of(Leaf.STATUS));
        } catch (Connection.Denied writeOnly) {
            // Commands can still arrive, so the connection is kept.
            echoes.excuse(Leaf.STATUS);
        }
        identity.reset();
        feed.onRecord(connection::wake);
        while (running) {
            Optional<ObjectNode> query = identity.query();
            if (query.isPresent()) {
                connection.offer(topics.of(Leaf.QUERY), query.get());
            }
            Optional<Message> message = connection.receive(
                    identity.claimed() ? publisher.idleMillis(verifier.uptimeMillis()) : POLL_MILLIS);
            message.ifPresent(echoes::hear);
            if (message.isPresent() && !take(connection, message.get())) {
                return false;
            }
            rejections.count(CommandVerifier.Rejection.FLOOD, connection.takeDropped());
            keepHouse();
            if (identity.claimed()) {
                check(connection, echoes);
                publisher.publish(connection, verifier.uptimeMillis());
            }
        }
        if (identity.claimed()) {
            publisher.signOff(connection);
        }
        return true;
    }

    /** The link is up only once the broker has shown that it passes messages on. */
    private void check(Connection connection, EchoCheck echoes) throws IOException {
        // On a busy machine an echo is late, not lost. So a try waits until all that has come is read, and ends with a
        // status, which the broker acknowledges only after it has dealt with the probes.
        for (Leaf leaf : connection.hasUnread() ? List.<Leaf>of() : echoes.due()) {
            publisher.announceAgain();
            if (leaf != Leaf.STATUS) {
                connection.offer(topics.of(leaf), EchoCheck.probe());
            }
        }
        if (echoes.passed()) {
            log.note(State.UP, "connected to " + settings.broker() + ".");
        } else if (!echoes.dropped().isEmpty()) {
            log.note(
                    State.DENIED,
                    "the broker at " + settings.broker() + " drops messages on " + String.join(", ", echoes.dropped())
                            + ", so a stop may not reach this device; check the broker's access list, and that the"
                            + " certificate or --user is that of " + topics.id() + ".");
        }
    }

    private boolean take(Connection connection, Message message) throws IOException {
        Optional<ObjectNode> reply = Optional.empty();
        if (EchoCheck.isProbe(message)) {
            return true;
        } else if (message.topic().equals(topics.of(Leaf.STATUS))) {
            // The will of a rival, or of a run that ended with its power, has taken the place of this device's status.
            if (!message.retained() && !DeviceStatus.of(message.json()).online()) {
                publisher.announceAgain();
            }
        } else if (message.topic().equals(topics.of(Leaf.REPLY))) {
            // Its own long replies come back here too, and are not worth parsing.
            return message.payload().length > Transfer.CHUNK_BYTES || !identity.mustYieldTo(message.json());
        } else if (message.topic().equals(topics.of(Leaf.COMMAND))) {
            // While it listens the command may be a rival's, whose host would take "stale" as a cue to send it again.
            reply = commands.handle(message).filter(answer -> identity.claimed() || !answer.has("cause"));
        } else if (identity.claimed()
                && message.payload().length <= MAX_QUERY_BYTES
                && !identity.isOwn(message.json())) {
            DeviceStatus status = reports.status(/* shuttingDown= */ false, /* reconnected= */ false);
            reply = Optional.of(
                    status.toJson().put("id", message.json().path("id").asText()));
        }
        if (reply.isPresent()) {
            connection.offer(topics.of(Leaf.REPLY), reply.get());
        }
        return true;
    }

    private void yieldId() {
        String sentence =
                "another device on " + settings.broker() + " has the id " + topics.id() + "; give this one its own.";
        log.note(State.DUPLICATE_ID, sentence);
        if (updater.program().isEmpty()) {
            running = false;
            settings.fatal().accept(sentence);
        }
    }

    private void keepHouse() {
        if (!running) {
            return;
        }
        rejections.tick(verifier.uptimeMillis());
        try {
            updater.tick();
        } catch (IOException e) {
            device.journal().post(new Payload.Update("failed", "", e.toString()));
        }
    }
}
