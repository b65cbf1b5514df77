package org.ictus.host.dashboard;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.StandardCharsets;
import org.eclipse.jetty.http.HttpStatus;
import org.ictus.device.mqtt.Message;

/** The answer to one request. */
record Reply(int status, String contentType, byte[] body) {
    static Reply json(int status, JsonNode json) {
        return new Reply(status, "application/json", json.toString().getBytes(StandardCharsets.UTF_8));
    }

    static Reply ok(JsonNode json) {
        return json(HttpStatus.OK_200, json);
    }

    static Reply error(int status, String sentence) {
        return json(status, Message.object().put("error", sentence));
    }
}
