package org.ictus.host.dashboard;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.StandardCharsets;
import org.eclipse.jetty.http.HttpStatus;
import org.ictus.device.mqtt.Message;

/** The answer to one request. */
record HttpReply(int status, String contentType, byte[] body) {
    static HttpReply json(int status, JsonNode json) {
        return new HttpReply(status, "application/json", json.toString().getBytes(StandardCharsets.UTF_8));
    }

    static HttpReply ok(JsonNode json) {
        return json(HttpStatus.OK_200, json);
    }

    static HttpReply error(int status, String sentence) {
        return json(status, Message.object().put("error", sentence));
    }
}
