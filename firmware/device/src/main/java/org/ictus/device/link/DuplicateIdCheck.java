package org.ictus.device.link;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Optional;
import org.ictus.device.mqtt.Message;

/**
 * Finds out whether another device has this one's id, by asking for its own status now and then. Only an answer to a
 * fresh question counts, so no recorded message can push a device off the broker.
 */
final class DuplicateIdCheck {
    private static final long LISTEN_MILLIS = 500;
    private static final long ASK_EVERY_MILLIS = 5000;

    private final CommandVerifier verifier;
    private String question = Message.nonce();
    private long claimMillis;
    private long askMillis;
    private boolean claimed;
    private boolean held;

    DuplicateIdCheck(CommandVerifier verifier) {
        this.verifier = verifier;
    }

    /** On a new connection the device listens before it speaks. */
    void reset() {
        claimed = false;
        askMillis = 0;
        claimMillis = verifier.uptimeMillis() + LISTEN_MILLIS;
    }

    /** Whether the device may now act under its id. */
    boolean claimed() {
        claimed |= verifier.uptimeMillis() >= claimMillis;
        held |= claimed;
        return claimed;
    }

    /** A query to send, if one is due. */
    Optional<ObjectNode> query() {
        if (verifier.uptimeMillis() < askMillis) {
            return Optional.empty();
        }
        askMillis = verifier.uptimeMillis() + ASK_EVERY_MILLIS;
        question = Message.nonce();
        return Optional.of(Message.object().put("id", question));
    }

    boolean isOwn(JsonNode query) {
        return query.path("id").asText().equals(question);
    }

    /**
     * Whether {@code reply} shows a rival to give way to. A newcomer gives way to any. A device that has held the id
     * does so only to an older one, or a rival could keep the id just by reconnecting first after an outage.
     */
    boolean mustYieldTo(JsonNode reply) {
        DeviceStatus rival = DeviceStatus.of(reply);
        if (!isOwn(reply) || rival.epoch().equals(verifier.epoch())) {
            return false;
        }
        held &= rival.uptimeMillis() <= verifier.uptimeMillis();
        return !held;
    }
}
