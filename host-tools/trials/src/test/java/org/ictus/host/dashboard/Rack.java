package org.ictus.host.dashboard;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.ictus.device.attention.Notice;
import org.ictus.device.mqtt.Message;
import org.ictus.host.remote.Operator;

/** Cages with no broker behind them, on a clock that moves when told to. */
final class Rack {
    /** A Friday evening. */
    static final Instant START = Instant.parse("2026-03-06T18:00:00Z");

    final List<String> warnings = new ArrayList<>();
    long millis;
    boolean hasBroker = true;

    Instant now() {
        return START.plusMillis(millis);
    }

    /** As a dashboard that starts now finds it. */
    Cage cage(Path data, String id) {
        Supplier<Operator> never = () -> {
            throw new AssertionError("no device is called");
        };
        return Cage.in(
                data, id, never, never, new DashboardContext(() -> millis, this::now, () -> hasBroker, warnings::add));
    }

    ObjectNode online(boolean armed, Notice... notices) {
        return listing(notices).put("online", true).put("armed", armed).put("utc", now().toString());
    }

    static ObjectNode will() {
        return Message.object().put("online", false);
    }

    static ObjectNode shutDown(boolean wasArmed, Notice... notices) {
        return listing(notices).put("online", false).put("shutDown", true).put("wasArmed", wasArmed);
    }

    private static ObjectNode listing(Notice... notices) {
        ObjectNode status = Message.object();
        status.putArray("attention")
                .addAll(List.of(notices).stream().map(Notice::toJson).toList());
        return status;
    }
}
