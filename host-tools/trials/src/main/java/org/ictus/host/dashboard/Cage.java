package org.ictus.host.dashboard;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.ictus.device.link.DeviceStatus;
import org.ictus.device.mqtt.Message;
import org.ictus.host.remote.Operator;

/** All that the dashboard holds of one device. Each part guards itself, and none holds a lock during I/O. */
record Cage(
        String id, Path folder, Presence presence, OpenConditions attention, JournalPuller journal, StopButton stop) {
    static final String STATE = "state";

    static Cage in(
            Path dataFolder,
            String id,
            Supplier<Operator> pulling,
            Supplier<Operator> stopping,
            DashboardContext context) {
        Path folder = dataFolder.resolve(id);
        Presence presence = new Presence(context.nowMillis());
        return new Cage(
                id,
                folder,
                presence,
                new OpenConditions(id, new AttentionFile(dataFolder, id, context.warnings()), context),
                new JournalPuller(folder.resolve(STATE), presence, pulling, context),
                new StopButton(stopping));
    }

    void hearStatus(JsonNode json, boolean retained) {
        DeviceStatus status = DeviceStatus.of(json);
        boolean wasDisarmed = presence.saysArmed(false);
        attention.hearStatus(status, retained);
        presence.hearStatus(status, retained);
        if (wasDisarmed && presence.saysArmed(true)) {
            stop.forget();
        }
    }

    ObjectNode toJson() {
        Activity.Summary summary = journal.summary();
        ObjectNode json = Message.object().put("id", id).setAll(presence.toJson(summary.board()));
        ObjectNode events =
                json.putObject("events").put("total", summary.events()).put("detecting", summary.detecting());
        summary.hourly().forEach(events.put("lastUtc", summary.lastEventUtc()).putArray("hourly")::add);
        json.setAll(attention.toJson(presence.link() == Presence.Link.LIVE));
        json.put("copyProblem", journal.problem());
        stop.toJson().ifPresent(outcome -> json.set("stop", outcome));
        return json;
    }
}
