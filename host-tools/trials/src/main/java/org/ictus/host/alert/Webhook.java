package org.ictus.host.alert;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.util.List;
import java.util.stream.Stream;
import org.ictus.device.file.Words;
import org.ictus.device.mqtt.Message;

/** Posts a message in the form that one service takes, with that service's markup turned off. */
record Webhook(Service service, Endpoint endpoint) implements Channel {
    /** Past this, ntfy makes an attachment of a message. Slack and Teams take more. */
    private static final int MAX_BYTES = 4096;

    enum Service {
        NTFY,
        SLACK,
        TEAMS
    }

    @Override
    public String name() {
        return Words.of(service);
    }

    @Override
    public String send(Notification notification) throws IOException {
        List<String> lines = notification.linesWithin(MAX_BYTES);
        endpoint.call(request -> switch (service) {
            case NTFY ->
                post(request, "text/plain", String.join("\n", lines))
                        .header("Title", notification.subject())
                        .header("Priority", notification.urgent() ? "urgent" : "default");
            case SLACK -> post(request, "application/json", slack(notification.subject(), lines));
            case TEAMS -> post(request, "application/json", teams(notification.subject(), lines));
        });
        return "";
    }

    private static HttpRequest.Builder post(HttpRequest.Builder request, String type, String body) {
        return request.header("Content-Type", type + "; charset=utf-8").POST(HttpRequest.BodyPublishers.ofString(body));
    }

    /** Slack reads links and mentions between angle brackets even with its other markup off. */
    private static String slack(String subject, List<String> lines) {
        String text = subject + "\n" + String.join("\n", lines);
        return Message.object()
                .put("text", text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;"))
                .put("mrkdwn", false)
                .put("unfurl_links", false)
                .put("unfurl_media", false)
                .toString();
    }

    /** An Adaptive Card, as a Teams workflow takes it. A TextRun, unlike a TextBlock, is not read as Markdown. */
    private static String teams(String subject, List<String> lines) {
        ObjectNode message = Message.object().put("type", "message");
        ArrayNode body = message.putArray("attachments")
                .addObject()
                .put("contentType", "application/vnd.microsoft.card.adaptive")
                .putObject("content")
                .put("type", "AdaptiveCard")
                .put("version", "1.2")
                .putArray("body");
        Stream.concat(Stream.of(subject), lines.stream()).forEach(line -> {
            String weight = body.isEmpty() ? "Bolder" : "Default";
            body.addObject()
                    .put("type", "RichTextBlock")
                    .putArray("inlines")
                    .addObject()
                    .put("type", "TextRun")
                    .put("text", line)
                    .put("weight", weight);
        });
        return message.toString();
    }
}
