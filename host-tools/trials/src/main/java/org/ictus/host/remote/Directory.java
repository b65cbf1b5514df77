package org.ictus.host.remote;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.LongPredicate;
import org.ictus.core.Refusal;
import org.ictus.device.link.DeviceStatus;
import org.ictus.device.mqtt.Backoff;
import org.ictus.device.mqtt.Broker;
import org.ictus.device.mqtt.Connection;
import org.ictus.device.mqtt.Message;
import org.ictus.device.mqtt.Topics;
import org.ictus.device.mqtt.Topics.Leaf;
import org.ictus.host.feedback.Feedback;

/**
 * The devices that a broker knows of. A retained status says that a device exists, but may be days old: a broker that
 * is killed sends no wills. So only what a device says during the search counts as its state.
 */
public final class Directory {
    /** The key under which a silent device has what the broker remembers of it. */
    public static final String LAST_STATUS = "lastStatus";

    /** Retained messages come at once, so this much quiet means that there are no more. */
    private static final long QUIET_MILLIS = 700;

    /** A device sends its status every 5 s, even to a host that may not ask for it. */
    private static final long HEARTBEAT_MILLIS = 6000;

    private static final long POLL_MILLIS = 20;
    private static final int MAX_DEVICES = 10_000;

    /** Mosquitto's default for max_queued_messages, past which it drops retained messages without a word. */
    private static final int BROKER_QUEUE_MESSAGES = 1000;

    /** Longer replies are parts of another host's pull. */
    private static final int MAX_ANSWER_BYTES = 16 << 10;

    private final String question = Message.nonce();
    private final Map<String, ObjectNode> statuses = new TreeMap<>();

    /** Those that only the broker says are online. */
    private final Set<String> silent = new HashSet<>();

    private final List<String> newIds = new ArrayList<>();
    private int retainedMessages;
    private boolean cutShort;

    /** Whether a device has said that it is just back from an outage. */
    private volatile boolean afterOutage;

    /**
     * What a search found.
     *
     * @param statuses in order of id. That of a silent device has its keys, with "online" false and the rest null
     * @param warning why devices may be missing, if they may
     */
    public record Listing(List<ObjectNode> statuses, Optional<String> warning) {}

    private interface Finder {
        void found(Connection connection, String id) throws IOException;
    }

    private Directory() {}

    /** The statuses of {@link #read}. */
    public static List<ObjectNode> list(Broker broker) {
        return read(broker).statuses();
    }

    /** Asks every device for its status, and waits a few seconds for those that the broker has as online. */
    public static Listing read(Broker broker) {
        return read(broker, HEARTBEAT_MILLIS);
    }

    static Listing read(Broker broker, long patienceMillis) {
        Directory directory = new Directory();
        ObjectNode query = Message.object().put("id", directory.question);
        directory.search(
                broker,
                /* asking= */ true,
                quietMillis -> quietMillis < patienceMillis && directory.awaitsAnswers(),
                (connection, id) -> connection.offer(new Topics(id).of(Leaf.QUERY), query));
        return directory.listing();
    }

    /**
     * Gives {@code found} each device's id, once, and as soon as it is heard of. It goes on listening while the caller
     * is {@code busy}, which costs nothing and catches a device that is slow to be told of. After an
     * outage it also waits for devices that are still pausing, of which a restarted broker knows nothing.
     */
    static void forEach(Broker broker, Feedback feedback, BooleanSupplier busy, Consumer<String> found) {
        Directory directory = new Directory();
        long allBackMillis = Remote.nowMillis() + Backoff.ALL_BACK_MILLIS;
        directory.search(
                broker,
                /* asking= */ false,
                unused -> busy.getAsBoolean() || (directory.afterOutage && Remote.nowMillis() < allBackMillis),
                (unused, id) -> found.accept(id));
        directory.listing().warning().ifPresent(feedback::warn);
    }

    /** {@code goOn} is given the time since a new device was last heard of. */
    private void search(Broker broker, boolean asking, LongPredicate goOn, Finder finder) {
        try (Connection connection = Connection.open(broker, this::hear)) {
            connection.subscribe(Topics.ofEvery(Leaf.STATUS), 0);
            if (asking) {
                listenForAnswers(connection);
            }
            long startMillis = Remote.nowMillis();
            // Only a new device starts the wait again, since known ones keep repeating themselves.
            long newsMillis = startMillis;
            for (boolean over = false; !over; Remote.pause(over ? 0 : POLL_MILLIS)) {
                connection.requireOpen();
                long nowMillis = Remote.nowMillis();
                over = nowMillis - newsMillis >= QUIET_MILLIS
                        // Devices that the broker left out are found as they speak.
                        && (!crowded() || nowMillis - startMillis >= HEARTBEAT_MILLIS)
                        && !goOn.test(nowMillis - newsMillis);
                if (over) {
                    // A frozen or slow broker is quiet too. Its answer comes after all that it still had to send.
                    connection.unsubscribe(Topics.ofEvery(Leaf.QUERY));
                }
                for (String id : takeNewIds()) {
                    finder.found(connection, id);
                    newsMillis = Remote.nowMillis();
                    over = false;
                }
            }
        } catch (IOException e) {
            throw new Refusal(String.valueOf(e.getMessage()), e);
        }
    }

    private static void listenForAnswers(Connection connection) throws IOException {
        try {
            connection.subscribe(Topics.ofEvery(Leaf.REPLY), 0);
        } catch (Connection.Denied mayOnlyReadStatuses) {
            // Each device's next heartbeat stands in for its answer.
        }
    }

    private synchronized void hear(Message message) {
        Optional<String> replier = Topics.deviceOf(message.topic(), Leaf.REPLY);
        boolean skip = replier.isPresent() && message.payload().length > MAX_ANSWER_BYTES;
        ObjectNode json = skip ? Message.object() : message.json();
        DeviceStatus status = DeviceStatus.of(json);
        String id = status.device();
        retainedMessages += message.retained() ? 1 : 0;
        boolean genuine = replier.filter(unused -> json.path("id").asText().equals(question))
                .or(() -> Topics.deviceOf(message.topic(), Leaf.STATUS))
                .equals(Optional.of(id));
        boolean known = statuses.containsKey(id);
        if (!genuine || (known && message.retained())) {
            return;
        }
        if (!known && statuses.size() == MAX_DEVICES) {
            cutShort = true;
            return;
        }
        if (!known) {
            newIds.add(id);
        }
        if (status.reconnected()) {
            afterOutage = true;
        }
        statuses.put(id, json.without("id"));
        if (message.retained() && status.online()) {
            silent.add(id);
        } else {
            silent.remove(id);
        }
    }

    private synchronized List<String> takeNewIds() {
        List<String> ids = List.copyOf(newIds);
        newIds.clear();
        return ids;
    }

    private synchronized boolean awaitsAnswers() {
        return !silent.isEmpty();
    }

    private synchronized boolean crowded() {
        return retainedMessages >= BROKER_QUEUE_MESSAGES;
    }

    private synchronized Listing listing() {
        List<ObjectNode> current = statuses.entrySet().stream()
                .map(device -> silent.contains(device.getKey()) ? asSilent(device.getValue()) : device.getValue())
                .toList();
        if (cutShort) {
            return new Listing(
                    current,
                    Optional.of("the list of devices is incomplete, since it holds at most " + MAX_DEVICES
                            + "; clear the status of retired devices, or use a second broker."));
        }
        return new Listing(
                current,
                Optional.of("the list of devices may be incomplete: a broker can drop retained messages past the first "
                                + BROKER_QUEUE_MESSAGES + ", so offline devices may be missing; check the count, "
                                + statuses.size() + ", and raise Mosquitto's max_queued_messages if it is short.")
                        .filter(unused -> crowded()));
    }

    private static ObjectNode asSilent(ObjectNode retained) {
        ObjectNode status = Message.object();
        retained.fieldNames().forEachRemaining(status::putNull);
        status.setAll(DeviceStatus.will(DeviceStatus.of(retained).device()));
        return status.set(LAST_STATUS, retained);
    }
}
