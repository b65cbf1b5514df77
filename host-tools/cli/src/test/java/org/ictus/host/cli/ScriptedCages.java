package org.ictus.host.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.ictus.device.mqtt.Broker;
import org.ictus.device.mqtt.Connection;
import org.ictus.device.mqtt.Message;
import org.ictus.device.mqtt.Topics;
import org.ictus.device.mqtt.Topics.Leaf;

/** Devices that say on the broker what a test tells them to, and answer nothing. */
final class ScriptedCages implements AutoCloseable {
    private final Connection connection;
    private final Map<String, ObjectNode> online = new ConcurrentHashMap<>();
    private final ScheduledExecutorService beats = Executors.newSingleThreadScheduledExecutor();

    @SuppressWarnings("FutureReturnValueIgnored") // A beat that fails shows as a silent cage.
    ScriptedCages(Broker broker) throws IOException {
        connection = Connection.open(broker, List.of(), Optional.empty());
        beats.scheduleWithFixedDelay(this::beat, 0, 1, TimeUnit.SECONDS);
    }

    /** Armed, with four good channels. {@code notices} are the objects of its list of conditions. */
    synchronized void runArmed(String id, String... notices) {
        online.put(id, Message.parse("""
                {"device": "%s", "online": true, "armed": true, "signal": true, "image": "5ca1ab1e", "epoch": "a",
                 "mode": "sham-controlled", "board": "simulated", "attention": [%s]}
                """.formatted(id, String.join(",", notices))));
        beat();
    }

    /** As the broker says it for a device that has lost its power. */
    synchronized void kill(String id) {
        online.remove(id);
        send(id, Leaf.STATUS, Message.object().put("device", id).put("online", false));
    }

    synchronized void send(String id, Leaf leaf, ObjectNode message) {
        try {
            connection.publish(new Topics(id).of(leaf), message, leaf == Leaf.STATUS);
            connection.awaitAcknowledged();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public synchronized void close() {
        beats.shutdown();
        online.clear();
        connection.close();
    }

    private synchronized void beat() {
        online.forEach((id, status) -> {
            send(id, Leaf.STATUS, status);
            send(id, Leaf.HEALTH, Message.parse("{\"channels\": 4, \"trainsPerHour\": 60, \"trainsPerDay\": 500}"));
        });
    }
}
