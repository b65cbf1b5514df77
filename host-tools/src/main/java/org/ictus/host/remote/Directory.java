package org.ictus.host.remote;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import org.ictus.core.Refusal;
import org.ictus.device.mqtt.Broker;
import org.ictus.device.mqtt.Connection;
import org.ictus.device.mqtt.Message;
import org.ictus.device.mqtt.Topics;

/** The devices that a broker knows of, from their retained status. */
public final class Directory {
    /** Retained messages come at once, so this much quiet means that there are no more. */
    private static final long QUIET_MILLIS = 700;

    private static final int MAX_DEVICES = 10_000;

    private Directory() {}

    /** Each device's last status, in order of id. */
    public static List<ObjectNode> list(Broker broker) {
        Map<String, ObjectNode> statuses = new TreeMap<>();
        forEach(broker, () -> false, statuses::put);
        return List.copyOf(statuses.values());
    }

    /**
     * Gives {@code found} each device's id and last status, once, and as soon as it is heard of. It goes on listening
     * while the caller is {@code busy}, which costs nothing and catches a device that is slow to be told of.
     */
    static void forEach(Broker broker, BooleanSupplier busy, BiConsumer<String, ObjectNode> found) {
        Set<String> ids = new HashSet<>();
        try (Connection connection =
                Connection.open(broker, List.of(Topics.ofEvery(Topics.Leaf.STATUS)), Optional.empty())) {
            // Only a new device starts the wait again, since known ones keep repeating themselves.
            long end = System.nanoTime() + QUIET_MILLIS * 1_000_000;
            while (ids.size() < MAX_DEVICES) {
                boolean over = System.nanoTime() - end >= 0 && !busy.getAsBoolean();
                // On a busy machine the time can run out with messages still unread.
                Optional<Message> message = connection.receive(over ? 0 : QUIET_MILLIS / 10);
                if (over && message.isEmpty()) {
                    return;
                }
                ObjectNode status = message.map(Message::json).orElseGet(Message::object);
                String id = status.path("device").asText();
                boolean genuine =
                        Topics.isId(id) && message.orElseThrow().topic().equals(new Topics(id).of(Topics.Leaf.STATUS));
                if (genuine && ids.add(id)) {
                    found.accept(id, status);
                    end = System.nanoTime() + QUIET_MILLIS * 1_000_000;
                }
            }
        } catch (IOException e) {
            throw new Refusal(String.valueOf(e.getMessage()), e);
        }
    }
}
