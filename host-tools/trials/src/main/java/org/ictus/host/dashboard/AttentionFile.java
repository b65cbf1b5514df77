package org.ictus.host.dashboard;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.ictus.device.attention.Notice;
import org.ictus.device.file.Words;
import org.ictus.device.mqtt.Message;
import org.ictus.device.mqtt.Topics;
import org.ictus.host.alert.Alert;
import org.ictus.host.alert.StateFile;

/** What {@link OpenConditions} keeps over a restart of the dashboard. */
final class AttentionFile {
    /** Hidden and apart from the cages' folders, since commands take each of those for an animal with a journal. */
    private static final String FOLDER = ".attention";

    private static final String ENDING = ".json";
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

    record Content(LastSeen lastSeen, long leastFreshSeq, List<Alert> open) {}

    AttentionFile(Path dataFolder, String cage, Consumer<String> warnings) {
        this.file = new StateFile(dataFolder.resolve(FOLDER).resolve(cage + ENDING), FORMAT, warnings);
        this.cage = cage;
    }

    /** The ids of the cages that have a file. */
    static List<String> cagesIn(Path dataFolder) throws IOException {
        if (!Files.isDirectory(dataFolder.resolve(FOLDER))) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(dataFolder.resolve(FOLDER))) {
            return files.map(path -> String.valueOf(path.getFileName()))
                    .filter(name -> name.endsWith(ENDING))
                    .map(name -> name.substring(0, name.length() - ENDING.length()))
                    .filter(Topics::isId)
                    .sorted()
                    .toList();
        }
    }

    /** A cage whose file is damaged may have been armed, and has had nothing acknowledged. */
    Content read() {
        Optional<Content> stored = file.read(this::parse, "what was acknowledged for this cage counts again");
        return stored.orElse(new Content(problem().isEmpty() ? LastSeen.DISARMED : LastSeen.ARMED, 0, List.of()));
    }

    /** Returns whether it is on the disk. */
    boolean write(Content content) {
        ObjectNode json = Message.object()
                .put("lastSeen", Words.of(content.lastSeen))
                .put("leastFreshSeq", content.leastFreshSeq);
        ArrayNode open = json.putArray("open");
        content.open.forEach(alert -> open.add(alert.notice().toJson().put("acknowledged", alert.acknowledged())));
        return file.write(json);
    }

    String problem() {
        return file.problem();
    }

    private Content parse(JsonNode json) {
        return new Content(
                Words.parse(LastSeen.class, json.path("lastSeen").asText()).orElseThrow(),
                json.path("leastFreshSeq").asLong(),
                json.path("open")
                        .valueStream()
                        .map(entry -> new Alert(
                                cage,
                                Notice.of(entry),
                                entry.path("acknowledged").asBoolean()))
                        .toList());
    }
}
