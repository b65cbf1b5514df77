package org.ictus.host.remote;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.ictus.device.journal.EegBlock;
import org.ictus.device.journal.EventReader;
import org.ictus.device.mqtt.Broker;
import org.ictus.device.mqtt.Connection;
import org.ictus.device.mqtt.Envelope;
import org.ictus.device.mqtt.Message;
import org.ictus.device.mqtt.Topics;
import org.ictus.device.mqtt.Topics.Leaf;
import org.ictus.hal.Storage;
import org.ictus.hal.system.FolderStorage;

/** Serves a state folder with the commands of the first release, as a device does that has nothing in memory. */
final class FolderDevice implements AutoCloseable {
    static final Topics TOPICS = new Topics("cage");

    final AtomicLong sentRecords = new AtomicLong();
    final AtomicLong sentEegBytes = new AtomicLong();
    volatile Path state = Path.of("");

    private final Connection connection;
    private final Thread thread = new Thread(this::serve);
    private volatile boolean running = true;

    FolderDevice(Broker broker) throws IOException {
        connection = Connection.open(broker, List.of(TOPICS.of(Leaf.QUERY), TOPICS.of(Leaf.COMMAND)), Optional.empty());
        thread.start();
    }

    @Override
    public void close() {
        running = false;
        try (connection) {
            thread.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void serve() {
        try {
            while (running) {
                Optional<ObjectNode> json = connection.receive(20).map(Message::json);
                if (json.isPresent()) {
                    JsonNode request = json.get().has("body")
                            ? Message.parse(Envelope.of(json.get()).body())
                            : json.get();
                    connection.offer(TOPICS.of(Leaf.REPLY), answer(request).set("id", request.get("id")));
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private ObjectNode answer(JsonNode request) throws IOException {
        Storage storage = new FolderStorage(state, false);
        ObjectNode reply = Message.object();
        switch (request.path("op").asText()) {
            case "events" -> {
                List<ObjectNode> page =
                        EventReader.between(storage, request.path("after").asLong(), 1L << 60, 200);
                sentRecords.addAndGet(page.size());
                reply.putArray("records").addAll(page);
            }
            case "files" ->
                EegBlock.files(storage)
                        .tailMap(request.path("after").asText(), false)
                        .forEach(reply.putObject("files")::put);
            case "read" -> {
                byte[] data = storage.read(
                        request.path("name").asText(), request.path("offset").asLong(), 4096);
                sentEegBytes.addAndGet(data.length);
                reply.put("data", data);
            }
            default -> EventReader.readAll(storage, record -> reply.set("lastSeq", record.get("seq")));
        }
        return reply;
    }
}
