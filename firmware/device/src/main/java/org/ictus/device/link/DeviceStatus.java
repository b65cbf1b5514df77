package org.ictus.device.link;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.ictus.device.attention.Notice;
import org.ictus.device.mqtt.Message;

/**
 * The status message, as docs/mqtt.md describes it. A last will has only its first two fields, and a sign-off the first
 * six. Keys of later firmware are not kept, so whoever passes a status on passes the JSON that came.
 *
 * @param attention empty for firmware that is too old to say, as are {@code firmware} and {@code utc}
 * @param imageVersion 0 unless the image names its subject
 */
public record DeviceStatus(
        String device,
        boolean online,
        Optional<List<Notice>> attention,
        boolean shutDown,
        boolean wasArmed,
        long lastSeq,
        Optional<String> image,
        boolean armed,
        Optional<String> mode,
        Optional<String> program,
        boolean started,
        boolean switching,
        boolean signal,
        boolean trial,
        Optional<String> previousImage,
        Optional<String> problem,
        String profile,
        String board,
        Optional<String> firmware,
        long stops,
        String epoch,
        long uptimeMillis,
        Optional<Instant> utc,
        boolean reconnected,
        Optional<String> subject,
        Optional<String> imageSubject,
        int imageVersion) {

    /** Takes anything, since a status is not signed. What is missing or of another type is false, 0 or empty. */
    public static DeviceStatus of(JsonNode json) {
        return new DeviceStatus(
                text(json, "device").orElse(""),
                json.path("online").asBoolean(),
                Optional.ofNullable(json.get("attention")).map(Notice::allIn),
                json.path("shutDown").asBoolean(),
                json.path("wasArmed").asBoolean(),
                json.path("lastSeq").asLong(),
                text(json, "image"),
                json.path("armed").asBoolean(),
                text(json, "mode"),
                text(json, "program"),
                json.path("started").asBoolean(),
                json.path("switching").asBoolean(),
                json.path("signal").asBoolean(),
                json.path("trial").asBoolean(),
                text(json, "previousImage"),
                text(json, "problem"),
                text(json, "profile").orElse(""),
                text(json, "board").orElse(""),
                text(json, "firmware"),
                json.path("stops").asLong(),
                text(json, "epoch").orElse(""),
                json.path("uptimeMillis").asLong(),
                Notice.instant(json.path("utc").asText()),
                json.path("reconnected").asBoolean(),
                text(json, "subject"),
                text(json, "imageSubject"),
                json.path("imageVersion").asInt());
    }

    /** Whether the firmware that sent {@code json} knows subjects, named keys and optional sections. */
    public static boolean knowsSubjects(JsonNode json) {
        return json.has("subject");
    }

    public List<Notice> notices() {
        return attention.orElse(List.of());
    }

    /** Compares the clock in a status that has just arrived, and was not retained, with the host's. */
    public Optional<Notice> wrongClock(Instant now) {
        return utc.flatMap(theirs -> Notice.ofClock(theirs, now));
    }

    public static ObjectNode will(String device) {
        return Message.object().put("device", device).put("online", false);
    }

    ObjectNode toJson() {
        ObjectNode json = state();
        if (shutDown) {
            return json.retain("device", "online", "attention")
                    .put("shutDown", true)
                    .put("wasArmed", wasArmed)
                    .put("lastSeq", lastSeq);
        }
        json.put("uptimeMillis", uptimeMillis).put("lastSeq", lastSeq);
        utc.ifPresent(time -> json.put("utc", time.toString()));
        return reconnected ? json.put("reconnected", true) : json;
    }

    /** The part that changes only when something happens. */
    ObjectNode state() {
        ObjectNode json = will(device).put("online", online);
        notices().stream().map(Notice::toJson).forEach(json.putArray("attention")::add);
        return json.put("image", image.orElse(null))
                .put("subject", subject.orElse(null))
                .put("imageSubject", imageSubject.orElse(null))
                .put("imageVersion", imageVersion == 0 ? null : Integer.valueOf(imageVersion))
                .put("armed", armed)
                .put("mode", mode.orElse(null))
                .put("program", program.orElse(null))
                .put("started", started)
                .put("switching", switching)
                .put("signal", signal)
                .put("trial", trial)
                .put("previousImage", previousImage.orElse(null))
                .put("problem", problem.orElse(null))
                .put("profile", profile)
                .put("board", board)
                .put("firmware", firmware.orElse(null))
                .put("stops", stops)
                .put("epoch", epoch);
    }

    private static Optional<String> text(JsonNode json, String key) {
        return Optional.ofNullable(json.path(key).textValue());
    }
}
