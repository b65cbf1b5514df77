package org.ictus.device.link;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.LongSupplier;
import org.ictus.device.mqtt.Message;
import org.ictus.device.mqtt.Topics;
import org.ictus.device.mqtt.Topics.Leaf;

/**
 * Finds out whether the broker passes messages on, for the life of one connection. Mosquitto grants a subscription and
 * acknowledges a message that its access list forbids, so the only proof is a message that arrives. The check is
 * repeated, since an access list can be reloaded.
 */
final class EchoCheck {
    private static final int TRIES = 4;
    private static final long TRY_EVERY_MILLIS = 1000;
    private static final long RETRY_DROPPED_MILLIS = 5000;
    private static final long REPEAT_MILLIS = 60_000;
    private static final byte[] PROBE = probe().toString().getBytes(StandardCharsets.UTF_8);

    private final Topics topics;
    private final LongSupplier nowMillis;

    /** Those that a stop and its confirmation depend on. */
    private final Set<Leaf> checked = EnumSet.of(Leaf.STATUS, Leaf.QUERY, Leaf.COMMAND, Leaf.REPLY);

    private final Set<Leaf> unheard = EnumSet.copyOf(checked);
    private long dueMillis = Long.MIN_VALUE;
    private int tries;

    EchoCheck(Topics topics, LongSupplier nowMillis) {
        this.topics = topics;
        this.nowMillis = nowMillis;
    }

    /** With no id, so that nobody answers it or takes it for an answer. */
    static ObjectNode probe() {
        return Message.object().put("probe", true);
    }

    static boolean isProbe(Message message) {
        return Arrays.equals(message.payload(), PROBE);
    }

    /** For a topic that the broker has openly refused to let the device read. */
    void excuse(Leaf leaf) {
        checked.remove(leaf);
        unheard.remove(leaf);
    }

    void hear(Message message) {
        if (!message.retained() && unheard.removeIf(leaf -> topics.of(leaf).equals(message.topic())) && passed()) {
            tries = 0;
            dueMillis = nowMillis.getAsLong() + REPEAT_MILLIS;
        }
    }

    /** The topics on which to send something now. */
    List<Leaf> due() {
        if (nowMillis.getAsLong() < dueMillis) {
            return List.of();
        }
        if (passed()) {
            unheard.addAll(checked);
        }
        tries = Math.min(tries, TRIES) + 1;
        dueMillis = nowMillis.getAsLong() + (tries > TRIES ? RETRY_DROPPED_MILLIS : TRY_EVERY_MILLIS);
        return List.copyOf(unheard);
    }

    boolean passed() {
        return unheard.isEmpty();
    }

    /** The topics on which every try was lost. Empty while it is too early to say. */
    List<String> dropped() {
        return tries > TRIES ? unheard.stream().map(topics::of).toList() : List.of();
    }
}
