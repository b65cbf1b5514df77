package org.ictus.host.remote;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.security.PrivateKey;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.ictus.core.Refusal;
import org.ictus.device.file.Words;
import org.ictus.device.link.DeviceStatus;
import org.ictus.device.link.Operation;
import org.ictus.device.mqtt.Backoff;
import org.ictus.device.mqtt.Broker;
import org.ictus.device.mqtt.Message;
import org.ictus.device.mqtt.Topics;
import org.ictus.device.mqtt.Topics.Leaf;
import org.ictus.host.feedback.Feedback;
import org.ictus.host.text.Printable;
import org.jspecify.annotations.Nullable;

/** A host's line to one device. Once the device has answered, it rides out a broker that goes away for a while. */
public final class Remote implements AutoCloseable {
    private static final long FIRST_ANSWER_MILLIS = 6000;
    private static final long OUTAGE_MILLIS = 30_000;
    private static final long STATUS_WAIT_MILLIS = 500;
    private static final long REPLY_WAIT_MILLIS = 5000;
    private static final long STATUS_FRESH_MILLIS = 5000;
    private static final long POLL_MILLIS = 50;
    /** A hundred devices that are all asked at the quicker pace would be slowed by the asking. */
    private static final long SLOWEST_POLL_MILLIS = 400;

    private final Switchboard switchboard;
    private final Broker broker;
    private final Topics topics;
    private final Feedback feedback;
    private BooleanSupplier gone = () -> false;
    private boolean joined;
    private @Nullable DeviceStatus status;
    private long statusMillis;
    private String trouble = "";

    /** Nobody answered in time, so what the device did is not known. */
    static final class Silence extends Exception {
        private static final long serialVersionUID = 1L;

        Silence(String sentence) {
            super(sentence);
        }
    }

    /** With a connection of its own. */
    public Remote(Broker broker, String deviceId, Feedback feedback) {
        this(new Switchboard(broker), deviceId, feedback);
    }

    public Remote(Switchboard switchboard, String deviceId, Feedback feedback) {
        this.switchboard = switchboard;
        this.broker = switchboard.broker();
        this.topics = new Topics(deviceId);
        this.feedback = feedback;
    }

    public String deviceId() {
        return topics.id();
    }

    /** From now on, no outage is waited out once {@code known} says that the device has gone. */
    public void giveUpWhen(BooleanSupplier known) {
        gone = known;
    }

    /** The device's own answer, never what the broker remembers of it. */
    public ObjectNode status() {
        try {
            return ask(FIRST_ANSWER_MILLIS);
        } catch (Silence silence) {
            throw new Refusal(String.valueOf(silence.getMessage()), silence);
        }
    }

    /** The fields of {@link #status()}. */
    public DeviceStatus readStatus() {
        return DeviceStatus.of(status());
    }

    /** Asks again and again until the status is as {@code wanted}; empty if it never is in that time. */
    public Optional<ObjectNode> await(Predicate<JsonNode> wanted, long seconds) {
        long end = nowMillis() + 1000 * seconds;
        for (long pauseMillis = POLL_MILLIS;
                nowMillis() < end;
                pauseMillis = Math.min(2 * pauseMillis, SLOWEST_POLL_MILLIS)) {
            ObjectNode now = status();
            if (wanted.test(now)) {
                return Optional.of(now);
            }
            pause(pauseMillis);
        }
        return Optional.empty();
    }

    /** Signs and sends a command, and returns the reply. The device's refusal is thrown. */
    public ObjectNode call(PrivateKey key, Operation operation, ObjectNode fields) {
        try {
            return send(key, operation, fields);
        } catch (Silence silence) {
            throw new Refusal(
                    "'" + Words.of(operation) + "' may not have been carried out: " + silence.getMessage(), silence);
        }
    }

    @Override
    public void close() {
        if (joined) {
            joined = false;
            switchboard.leave();
        }
    }

    ObjectNode send(PrivateKey key, Operation operation, ObjectNode fields) throws Silence {
        long end = nowMillis() + OUTAGE_MILLIS;
        // A stop also waits for a device that is between two attempts at a broker that has just come back.
        long firstAnswerMillis = operation == Operation.STOP ? Backoff.ALL_BACK_MILLIS : FIRST_ANSWER_MILLIS;
        for (boolean again = false; ; again = true) {
            DeviceStatus known = status == null || again || nowMillis() > statusMillis + STATUS_FRESH_MILLIS
                    ? DeviceStatus.of(ask(firstAnswerMillis))
                    : status;
            String id = Message.nonce();
            ObjectNode command = Message.object()
                    .put("op", Words.of(operation))
                    .put("id", id)
                    .put("device", topics.id())
                    .put("epoch", known.epoch())
                    .put("uptimeMillis", known.uptimeMillis())
                    .setAll(fields);
            Optional<ObjectNode> reply = exchange(Leaf.COMMAND, switchboard.sign(command, key), id, REPLY_WAIT_MILLIS);
            if (reply.isPresent() && !reply.get().path("cause").asText().equals("stale")) {
                String error = Printable.text(reply.get().path("error").asText());
                Refusal.unless(error.isEmpty(), topics.id() + " refused: " + error);
                return reply.get();
            }
            // Every other command is safe to repeat, but an unanswered stimulus may have been delivered.
            if (nowMillis() >= end || (reply.isEmpty() && operation == Operation.STIMULATE)) {
                throw silence();
            }
        }
    }

    static void pause(long millis) {
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(millis));
    }

    private ObjectNode ask(long firstAnswerMillis) throws Silence {
        // The same in each repeat, or a device that is always slower than the repeats would never be heard.
        String id = Message.nonce();
        for (long end = nowMillis() + (status == null ? firstAnswerMillis : OUTAGE_MILLIS);
                nowMillis() < end && !gone.getAsBoolean(); ) {
            Optional<ObjectNode> reply = exchange(Leaf.QUERY, Message.object().put("id", id), id, STATUS_WAIT_MILLIS);
            if (reply.isPresent()) {
                status = DeviceStatus.of(reply.get());
                statusMillis = nowMillis();
                return reply.get().without("id");
            }
        }
        throw silence();
    }

    private Optional<ObjectNode> exchange(Leaf leaf, ObjectNode request, String id, long waitMillis) {
        if (!joined) {
            joined = true;
            switchboard.join();
        }
        long end = nowMillis() + waitMillis;
        try {
            Optional<ObjectNode> reply =
                    switchboard.exchange(topics, leaf, request, id, () -> nowMillis() < end && !gone.getAsBoolean());
            trouble = "";
            return reply;
        } catch (IOException e) {
            lost(e);
            return Optional.empty();
        }
    }

    private void lost(IOException cause) {
        if (status == null) {
            throw new Refusal(String.valueOf(cause.getMessage()), cause);
        }
        if (trouble.isEmpty()) {
            feedback.warn("the broker at " + broker + " went away; trying again.");
        }
        trouble = String.valueOf(cause.getMessage());
        pause(STATUS_WAIT_MILLIS);
    }

    private Silence silence() {
        return new Silence(
                trouble.isEmpty()
                        ? "no device " + topics.id() + " answers on " + broker
                                + "; 'ictus devices' lists those that do."
                        : trouble);
    }

    static long nowMillis() {
        return System.nanoTime() / 1_000_000;
    }
}
