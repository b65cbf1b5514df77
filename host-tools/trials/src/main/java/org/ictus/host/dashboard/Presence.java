package org.ictus.host.dashboard;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.ictus.core.therapy.Therapy;
import org.ictus.device.file.Words;
import org.ictus.device.link.DeviceStatus;
import org.ictus.device.mqtt.Message;
import org.ictus.host.text.Printable;

/**
 * What one device has said of itself, and whether that can still be believed. Fields reach the page one by one and by
 * name: the number of records and the journal's size both grow with real pulses only, so they would tell the arm.
 */
final class Presence {
    /** Three missed beats. */
    static final long FRESH_MILLIS = 15_000;

    private static final int MAX_TEXT_CHARS = 300;
    private static final int MAX_BAD_CHANNELS = 128;
    private static final long NEVER = Long.MIN_VALUE / 2;

    private final LongSupplier nowMillis;
    private DeviceStatus status = DeviceStatus.of(Message.object());
    private JsonNode health = Message.object();
    private long statusMillis = NEVER;
    private long healthMillis = NEVER;
    private Link link = Link.UNHEARD;

    /** How far a device can be heard. */
    enum Link {
        /** It has spoken since this connection to the broker began. Only then is anything shown as current. */
        LIVE,
        /** The broker has it as online, but it has not spoken, or not lately. */
        SILENT,
        /** It said goodbye, or the broker said so for it. */
        OFFLINE,
        /** There is no broker, or the broker does not know it. */
        UNHEARD
    }

    Presence(LongSupplier nowMillis) {
        this.nowMillis = nowMillis;
    }

    /** A retained status may be days old, so it is kept as the last word but does not count as a sign of life. */
    synchronized void hearStatus(DeviceStatus next, boolean retained) {
        if (!next.online()) {
            link = Link.OFFLINE;
            return;
        }
        if (!next.epoch().equals(status.epoch())) {
            healthMillis = NEVER;
        }
        status = next;
        link = retained ? Link.SILENT : Link.LIVE;
        statusMillis = retained ? statusMillis : nowMillis.getAsLong();
    }

    synchronized void hearHealth(JsonNode next) {
        health = next;
        healthMillis = nowMillis.getAsLong();
    }

    synchronized void loseBroker() {
        link = Link.UNHEARD;
    }

    synchronized Link link() {
        return link == Link.LIVE && !fresh(statusMillis) ? Link.SILENT : link;
    }

    /** Neither holds for a device that has said nothing. */
    synchronized boolean saysArmed(boolean armed) {
        return status.online() && status.armed() == armed;
    }

    /** A device whose therapy is not known may be in a trial too. */
    synchronized boolean mayDrawShams() {
        String sham = Words.of(Therapy.Mode.SHAM_CONTROLLED);
        return link() != Link.LIVE || status.mode().orElse(sham).equals(sham);
    }

    /** Names the run of the device that was last online. */
    synchronized String epoch() {
        return status.epoch();
    }

    /** Changes whenever the device has written anything. Not for the page. */
    synchronized String journalMark() {
        return status.lastSeq() + "/" + health.path("journalBytes").asLong();
    }

    /** {@code recordedBoard} stands in for a device that has not been heard. */
    synchronized ObjectNode toJson(String recordedBoard) {
        Link now = link();
        String board = status.board().isEmpty() ? recordedBoard : status.board();
        ObjectNode json = Message.object()
                .put("link", Words.of(now))
                .put("heardSecondsAgo", statusMillis == NEVER ? null : Long.valueOf(ageMillis(statusMillis) / 1000))
                .put("board", cut(board))
                .put("simulated", board.startsWith("simulated") || board.startsWith("emulated"));
        if (status.online()) {
            json.putObject(now == Link.LIVE ? "status" : "lastStatus")
                    .put("armed", status.armed())
                    .put("signal", status.signal())
                    .put("trial", status.trial())
                    .put("image", cut(status.image().orElse("")))
                    .put("subject", cut(status.subject().orElse("")))
                    .put("imageSubject", cut(status.imageSubject().orElse("")))
                    .put("imageVersion", status.imageVersion())
                    .put("mode", cut(status.mode().orElse("")))
                    .put("profile", cut(status.profile()))
                    .put("problem", cut(status.problem().orElse("")));
        }
        if (now == Link.LIVE && fresh(healthMillis)) {
            addHealth(json.putObject("health"));
        }
        return json;
    }

    /** Text from the network, at a length that a page can hold. */
    static String cut(String raw) {
        String text = Printable.text(raw);
        return text.length() > MAX_TEXT_CHARS ? text.substring(0, MAX_TEXT_CHARS) + "…" : text;
    }

    private void addHealth(ObjectNode json) {
        Stream.of("trainsLastHour", "trainsPerHour", "trainsLastDay", "trainsPerDay", "channels")
                .forEach(count -> json.put(count, health.path(count).asInt()));
        ArrayNode bad = json.putArray("badChannels");
        health.path("badChannels")
                .valueStream()
                .limit(MAX_BAD_CHANNELS)
                .forEach(channel -> bad.addObject()
                        .put("name", cut(channel.path("name").asText()))
                        .put("quality", cut(channel.path("quality").asText())));
    }

    private boolean fresh(long millis) {
        return ageMillis(millis) < FRESH_MILLIS;
    }

    private long ageMillis(long millis) {
        return nowMillis.getAsLong() - millis;
    }
}
