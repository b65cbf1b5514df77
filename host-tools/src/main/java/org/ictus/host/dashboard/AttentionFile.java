package org.ictus.host.dashboard;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.ictus.device.attention.Notice;
import org.ictus.device.file.Words;
import org.ictus.device.mqtt.Message;
import org.ictus.host.alert.Alert;
import org.ictus.host.alert.StateFile;

/** What {@link OpenConditions} keeps over a restart of the dashboard, beside the copy of the cage's journal. */
final class AttentionFile {
    static final String NAME = "attention.json";

    private static final int FORMAT = 1;

    private final StateFile file;
    private final String cage;

    /** The last thing that a device said of its output. */
    enum LastSeen {
        DISARMED,
        ARMED,
        SHUT_DOWN,
        SHUT_DOWN_ARMED
    }

    record Content(LastSeen lastSeen, List<Alert> open) {}

    AttentionFile(Path folder, String cage, Consumer<String> warnings) {
        this.file = new StateFile(folder.resolve(NAME), FORMAT, warnings);
        this.cage = cage;
    }

    /** A cage whose file is damaged may have been armed, and has had nothing acknowledged. */
    Content read() {
        Optional<Content> stored = file.read(this::parse, "what was acknowledged for this cage counts again");
        return stored.orElse(new Content(problem().isEmpty() ? LastSeen.DISARMED : LastSeen.ARMED, List.of()));
    }

    /** Returns whether it is on the disk. */
    boolean write(Content content) {
        ObjectNode json = Message.object().put("lastSeen", Words.of(content.lastSeen));
        ArrayNode open = json.putArray("open");
        content.open.forEach(alert -> open.add(alert.notice().toJson().put("acknowledged", alert.acknowledged())));
        return file.write(json);
    }

    String problem() {
        return file.problem();
    }

    private Content parse(JsonNode json) {
        return new Content(
                OpenConditions.named(LastSeen.class, json.path("lastSeen").asText()).orElseThrow(),
                json.path("open")
                        .valueStream()
                        .map(entry -> new Alert(
                                cage,
                                Notice.of(entry),
                                entry.path("acknowledged").asBoolean()))
                        .toList());
    }
}
