package org.ictus.device.link;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.ictus.device.mqtt.Envelope;
import org.ictus.device.mqtt.Message;
import org.ictus.hal.Clock;
import org.jspecify.annotations.Nullable;

/**
 * Lets through only commands that a trusted key signed for this device, just now, once.
 *
 * <p>A command must quote the <em>epoch</em>, a random name for this run of the firmware, and a recent reading of its
 * uptime. Both come from a status, so nothing recorded before a restart, or held back for long, is valid, and the ids
 * of commands need only be remembered briefly. No wall clock and no stored counter is involved.
 */
final class CommandVerifier {
    static final int VALID_MILLIS = 30_000;
    private static final int MAX_REMEMBERED = 100_000;

    private final String id;
    private final String epoch = Message.nonce();
    private final TrustedKeys trusted;
    private final Clock clock;

    /** Command ids by when they came, oldest first. */
    private final Map<String, Long> seenMillis = new LinkedHashMap<>();

    /** Why a message was turned away, with the sentence that its sender gets. */
    enum Rejection {
        OVERSIZED("the message is larger than " + Message.MAX_BYTES + " bytes."),
        RETAINED("the command was retained by the broker, so it is not fresh."),
        UNSIGNED("the message is not a signed command."),
        OTHER_DEVICE("the command was signed for another device."),
        STALE("the command was signed before the device restarted, or too long ago; send it again."),
        REPLAYED("the command has been seen before."),
        UNTRUSTED("the command was altered or its key is not trusted, or was revoked; have it added with"
                + " 'ictus keys add', or start the device with --trust and your host.pub."),
        /** Dropped unread. */
        FLOOD("messages come faster than they can be checked.");

        final String sentence;

        Rejection(String sentence) {
            this.sentence = sentence;
        }
    }

    /**
     * A message's command, which counts only if there is no rejection. It then has a {@code signer}.
     */
    record Verdict(
            ObjectNode command,
            Optional<TrustedKeys.Entry> signer,
            @Nullable Rejection rejection) {}

    CommandVerifier(String id, TrustedKeys trusted, Clock clock) {
        this.id = id;
        this.trusted = trusted;
        this.clock = clock;
    }

    String epoch() {
        return epoch;
    }

    long uptimeMillis() {
        return clock.nowNanos() / 1_000_000;
    }

    Verdict check(Message message) {
        Envelope envelope = Envelope.of(message.json());
        ObjectNode command = Message.parse(envelope.body());
        // The signature is by far the dearest check, so it comes last.
        Rejection rejection = lookOver(message, envelope, command);
        if (rejection != null) {
            return new Verdict(command, Optional.empty(), rejection);
        }
        Optional<TrustedKeys.Entry> signer = trusted.signerOf(envelope);
        if (signer.isEmpty()) {
            return new Verdict(command, signer, Rejection.UNTRUSTED);
        }
        seenMillis.put(command.path("id").asText(), uptimeMillis());
        return new Verdict(command, signer, null);
    }

    private @Nullable Rejection lookOver(Message message, Envelope envelope, ObjectNode command) {
        long nowMillis = uptimeMillis();
        for (Iterator<Long> oldest = seenMillis.values().iterator();
                oldest.hasNext() && oldest.next() < nowMillis - VALID_MILLIS; ) {
            oldest.remove();
        }
        long quotedMillis = command.path("uptimeMillis").asLong(Long.MIN_VALUE);
        if (message.oversized()) {
            return Rejection.OVERSIZED;
        } else if (message.retained()) {
            return Rejection.RETAINED;
        } else if (envelope.signature().isEmpty() || !command.path("id").isTextual()) {
            return Rejection.UNSIGNED;
        } else if (!command.path("device").asText().equals(id)) {
            return Rejection.OTHER_DEVICE;
        } else if (!command.path("epoch").asText().equals(epoch)
                || quotedMillis > nowMillis
                || quotedMillis < nowMillis - VALID_MILLIS) {
            return Rejection.STALE;
        } else if (seenMillis.containsKey(command.path("id").asText())) {
            return Rejection.REPLAYED;
        }
        return seenMillis.size() >= MAX_REMEMBERED ? Rejection.FLOOD : null;
    }
}
