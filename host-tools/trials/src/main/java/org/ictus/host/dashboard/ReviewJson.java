package org.ictus.host.dashboard;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.ictus.core.Refusal;
import org.ictus.device.file.Words;
import org.ictus.device.mqtt.Message;
import org.ictus.host.review.BlindEvent;
import org.ictus.host.review.Clip;
import org.ictus.host.review.Review;
import org.jspecify.annotations.Nullable;

/** Events and clips as the page gets them. It is given nothing that knows the arm. */
final class ReviewJson {
    private static final int CHANNELS_AT_ONCE = 8;

    private ReviewJson() {}

    static ObjectNode event(BlindEvent event, @Nullable Review review) {
        ObjectNode json = Message.object()
                .put("id", event.id())
                .put("utc", event.utc().toString())
                .put("alarmSeconds", event.alarmSeconds())
                .put("endSeconds", event.endSeconds())
                .put("ended", event.ended())
                .put("channel", Presence.cut(event.cause().channel()));
        return review == null ? json : json.set("review", review(review));
    }

    static ObjectNode review(Review review) {
        return Message.object()
                .put("verdict", Words.of(review.verdict()))
                .put("onsetSeconds", review.onsetSeconds())
                .put("endSeconds", review.endSeconds());
    }

    static Review toReview(JsonNode body) {
        Refusal.unless(
                body.path("onsetSeconds").isNumber() && body.path("endSeconds").isNumber(),
                "the review lacks a time; send JSON with verdict, onsetSeconds and endSeconds.");
        Review.Verdict verdict = Words.parse(
                        Review.Verdict.class, body.path("verdict").asText())
                .orElseThrow(() -> new Refusal("the verdict is not known; send \"seizure\" or \"artefact\"."));
        return new Review(
                verdict,
                body.path("onsetSeconds").asDouble(),
                body.path("endSeconds").asDouble());
    }

    /** The group of channels that holds number {@code channel}. */
    static ObjectNode clip(Clip clip, int channel) {
        int count = clip.channels().size();
        Refusal.unlessWithin("the channel's number", channel, 0, count - 1);
        int first = channel - channel % CHANNELS_AT_ONCE;
        ObjectNode json = Message.object()
                .put("startSeconds", clip.startSeconds())
                .put("stepSeconds", clip.stepSeconds())
                .put("firstChannel", first)
                .put("channelCount", count);
        ArrayNode channels = json.putArray("channels");
        for (int i = first; i < Math.min(count, first + CHANNELS_AT_ONCE); i++) {
            ArrayNode microvolts = channels.addObject()
                    .put("name", Presence.cut(clip.channels().get(i)))
                    .putArray("microvolts");
            for (float value : clip.microvolts().get(i)) {
                microvolts.add(Float.isNaN(value) ? null : Integer.valueOf(Math.round(value)));
            }
        }
        return json;
    }
}
