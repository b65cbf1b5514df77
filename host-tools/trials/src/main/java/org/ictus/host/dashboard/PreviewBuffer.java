package org.ictus.host.dashboard;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.LongSupplier;
import org.ictus.device.mqtt.Message;

/**
 * The last half minute of one cage's previews, as the page may see them. They are numbered, so it can ask for the rest.
 */
final class PreviewBuffer {
    /** Four scores and one piece of EEG a second. */
    private static final int MAX_PREVIEWS = 150;

    private static final int MAX_BYTES = 4 << 20;
    private static final long KEPT_MILLIS = 30_000;
    private static final int MAX_CHANNELS = 128;
    private static final int MAX_DETECTIONS = 128;

    private final LongSupplier nowMillis;
    private final LongSupplier numbers;
    private final Deque<Preview> previews = new ArrayDeque<>();
    private long bytes;
    private long lastScoreFrame = -1;

    private record Preview(long number, long millis, int bytes, ObjectNode json) {}

    /** @param numbers rises with each call */
    PreviewBuffer(LongSupplier nowMillis, LongSupplier numbers) {
        this.nowMillis = nowMillis;
        this.numbers = numbers;
    }

    /** A device whose converter has stalled repeats its last score, which must not pass for a new one. */
    synchronized void addScore(Message message) {
        JsonNode features = message.json();
        long frame = features.path("frame").asLong();
        if (frame != lastScoreFrame && lastScoreFrame >= 0) {
            JsonNode score = features.path("score");
            ObjectNode json = start("score", features)
                    .put("score", score.isNumber() ? Double.valueOf(score.asDouble()) : null)
                    .put("threshold", features.path("threshold").asDouble())
                    .put("unit", Presence.cut(features.path("scoreUnit").asText()))
                    .put("stepSeconds", features.path("stepSeconds").asDouble());
            // Firmware that reports no detections must not pass for a cage that has none.
            if (features.has("detections")) {
                copyDetections(features.path("detections"), json.putArray("detections"));
            }
            add(message, json);
        }
        lastScoreFrame = frame;
    }

    /** With {@code blind}, EEG that may hold a train is left out, since only a real one leaves an artefact. */
    synchronized void addEeg(Message message, boolean blind) {
        JsonNode eeg = message.json();
        int points = eeg.path("channels").path(0).path("microvolts").size();
        double rateHz = eeg.path("rateHz").asDouble();
        if (points == 0 || !(rateHz > 0)) {
            return;
        }
        boolean hidden = blind && eeg.path("train").asBoolean(true);
        ObjectNode json =
                start("eeg", eeg).put("rateHz", rateHz).put("points", points).put("hidden", hidden);
        ArrayNode channels = json.putArray("channels");
        eeg.path("channels").valueStream().limit(MAX_CHANNELS).forEach(channel -> {
            ObjectNode shown = channels.addObject()
                    .put("name", Presence.cut(channel.path("name").asText()));
            ArrayNode microvolts = shown.putArray("microvolts");
            channel.path("microvolts").valueStream().limit(hidden ? 0 : points).forEach(v -> microvolts.add(v.asInt()));
        });
        add(message, json);
    }

    synchronized ObjectNode after(long number) {
        dropOld();
        ObjectNode json = Message.object();
        ArrayNode newer = json.putArray("previews");
        previews.stream().filter(preview -> preview.number > number).forEach(preview -> newer.add(preview.json));
        Preview last = previews.peekLast();
        return json.put("last", last == null ? number : last.number)
                .put("ageMillis", last == null ? null : Long.valueOf(nowMillis.getAsLong() - last.millis));
    }

    /** Field by field, so that nothing that a later firmware adds can tell the arm. */
    private static void copyDetections(JsonNode reported, ArrayNode shown) {
        reported.valueStream().limit(MAX_DETECTIONS).forEach(detection -> {
            JsonNode end = detection.path("endSeconds");
            shown.addObject()
                    .put("alarmSeconds", detection.path("alarmSeconds").asDouble())
                    .put("endSeconds", end.isNumber() ? Double.valueOf(end.asDouble()) : null);
        });
    }

    private static ObjectNode start(String kind, JsonNode preview) {
        return Message.object()
                .put("kind", kind)
                .put("seconds", preview.path("seconds").asDouble());
    }

    private void add(Message message, ObjectNode json) {
        previews.add(new Preview(numbers.getAsLong(), nowMillis.getAsLong(), message.payload().length, json));
        bytes += message.payload().length;
        dropOld();
    }

    private void dropOld() {
        while (previews.size() > MAX_PREVIEWS
                || bytes > MAX_BYTES
                || (!previews.isEmpty() && previews.getFirst().millis < nowMillis.getAsLong() - KEPT_MILLIS)) {
            bytes -= previews.removeFirst().bytes;
        }
    }
}
