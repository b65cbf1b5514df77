package org.ictus.host.remote;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.security.PrivateKey;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import org.ictus.device.mqtt.Backoff;
import org.ictus.device.mqtt.Broker;
import org.ictus.device.mqtt.Connection;
import org.ictus.device.mqtt.Envelope;
import org.ictus.device.mqtt.Message;
import org.ictus.device.mqtt.Topics;
import org.ictus.device.mqtt.Topics.Leaf;
import org.jspecify.annotations.Nullable;

/**
 * One connection to the broker for the {@link Remote}s of many devices, which hands each reply to whoever asked. It is
 * opened when one of them needs it, and closed with the last. For any thread.
 */
public final class Switchboard {
    private static final long POLL_MILLIS = 50;

    /** Shorter than a device's, since somebody is waiting, perhaps for a stop. */
    private static final long MAX_PAUSE_MILLIS = 2000;

    private final Broker broker;
    private final Map<Question, CompletableFuture<ObjectNode>> waiting = new ConcurrentHashMap<>();
    private final Object signing = new Object();
    private final Backoff backoff = new Backoff(MAX_PAUSE_MILLIS, Remote::nowMillis);
    private @Nullable Line line;
    private long retryMillis = Long.MIN_VALUE;
    private int users;

    private record Question(String replyTopic, String id) {}

    /** One attempt at a connection. All who wait for it share its outcome, so a dead broker is waited for once. */
    private record Line(CompletableFuture<Connection> connection, Set<String> subscribed) {
        boolean dead() {
            return connection.isCompletedExceptionally()
                    || (connection.isDone() && !connection.join().isOpen());
        }

        void close() {
            connection
                    .thenAccept(Connection::close)
                    .exceptionally(neverOpened -> null)
                    .join();
        }
    }

    public Switchboard(Broker broker) {
        this.broker = broker;
    }

    Broker broker() {
        return broker;
    }

    /** A new command gets a new attempt, and not the outcome of an old one. */
    synchronized void join() {
        retryMillis = Long.MIN_VALUE;
        users++;
    }

    void leave() {
        Line unused = null;
        synchronized (this) {
            if (--users == 0) {
                unused = line;
                line = null;
            }
        }
        if (unused != null) {
            unused.close();
        }
    }

    /** One at a time: a hundred threads that sign at once leave the compiler no time, and all finish last. */
    ObjectNode sign(ObjectNode command, PrivateKey key) {
        synchronized (signing) {
            return Envelope.sign(command, key).toJson();
        }
    }

    /** Sends {@code request}, and returns the reply with that {@code id} if one comes while {@code patient}. */
    Optional<ObjectNode> exchange(Topics topics, Leaf leaf, ObjectNode request, String id, BooleanSupplier patient)
            throws IOException {
        Question question = new Question(topics.of(Leaf.REPLY), id);
        CompletableFuture<ObjectNode> reply = new CompletableFuture<>();
        waiting.put(question, reply);
        try {
            Connection connection = listeningTo(question.replyTopic);
            connection.offer(topics.of(leaf), request);
            do {
                try {
                    return Optional.of(reply.get(POLL_MILLIS, TimeUnit.MILLISECONDS));
                } catch (TimeoutException notYet) {
                    connection.requireOpen();
                }
            } while (patient.getAsBoolean());
            return Optional.empty();
        } catch (ExecutionException e) {
            throw new IOException(Objects.requireNonNullElse(e.getCause(), e).getMessage(), e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IOException("interrupted while waiting for the broker.", e);
        } finally {
            waiting.remove(question);
        }
    }

    private Connection listeningTo(String topic) throws IOException, ExecutionException, InterruptedException {
        Line current = currentLine();
        Connection connection = current.connection.get();
        // By name, since the replies of all devices would bring every other host's pulls too.
        if (!current.subscribed.contains(topic)) {
            connection.subscribe(topic);
            current.subscribed.add(topic);
        }
        return connection;
    }

    private Line currentLine() {
        Line fresh = new Line(new CompletableFuture<>(), ConcurrentHashMap.newKeySet());
        Line dead;
        synchronized (this) {
            if (line != null && (!line.dead() || Remote.nowMillis() < retryMillis)) {
                return line;
            }
            retryMillis = Remote.nowMillis() + backoff.nextPauseMillis();
            dead = line;
            line = fresh;
        }
        try {
            fresh.connection.complete(Connection.open(broker, this::hear));
            synchronized (this) {
                backoff.connected();
            }
        } catch (IOException | RuntimeException e) {
            fresh.connection.completeExceptionally(e);
        }
        if (dead != null) {
            dead.close();
        }
        return fresh;
    }

    private void hear(Message message) {
        ObjectNode reply = message.json();
        CompletableFuture<ObjectNode> asker =
                waiting.get(new Question(message.topic(), reply.path("id").asText()));
        if (asker != null) {
            asker.complete(reply);
        }
    }
}
