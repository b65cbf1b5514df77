package org.ictus.host.dashboard;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;
import org.eclipse.jetty.http.HttpStatus;
import org.ictus.device.mqtt.Backoff;
import org.ictus.device.mqtt.Broker;
import org.ictus.device.mqtt.Connection;
import org.ictus.device.mqtt.Message;
import org.ictus.device.mqtt.Topics;
import org.ictus.device.mqtt.Topics.Leaf;

/** Subscribes to a cage's previews while a page keeps asking for them, and to no other's. */
final class Previews implements AutoCloseable {
    private static final int MAX_WATCHED = 8;
    private static final long LEASE_MILLIS = 3000;
    private static final long POLL_MILLIS = 100;
    private static final long MAX_PAUSE_MILLIS = 4000;

    private final Broker broker;
    private final LongSupplier nowMillis;
    private final AtomicLong numbers = new AtomicLong();
    private final Map<String, Subscription> subscriptions = new HashMap<>();

    Previews(Broker broker, LongSupplier nowMillis) {
        this.broker = broker;
        this.nowMillis = nowMillis;
    }

    /** The previews after that number, none of them from before the cage was first asked for. */
    ObjectNode after(Cage cage, long number) {
        return renew(cage).buffer.after(number);
    }

    @Override
    public synchronized void close() {
        subscriptions.clear();
    }

    private synchronized Subscription renew(Cage cage) {
        Subscription subscription = subscriptions.get(cage.id());
        if (subscription == null) {
            if (subscriptions.size() >= MAX_WATCHED) {
                throw new HttpError(
                        HttpStatus.TOO_MANY_REQUESTS_429,
                        "at most " + MAX_WATCHED + " cages can be watched at once; close another tab.");
            }
            subscription = new Subscription(cage);
            subscriptions.put(cage.id(), subscription);
            DaemonThreads.daemon("ictus-preview", subscription::run).start();
        }
        subscription.askedMillis = nowMillis.getAsLong();
        return subscription;
    }

    private synchronized boolean wanted(Subscription subscription) {
        if (nowMillis.getAsLong() - subscription.askedMillis > LEASE_MILLIS) {
            subscriptions.remove(subscription.cage.id(), subscription);
        }
        return subscriptions.containsValue(subscription);
    }

    private final class Subscription {
        final Cage cage;
        final PreviewBuffer buffer = new PreviewBuffer(nowMillis, numbers::incrementAndGet);
        long askedMillis;

        Subscription(Cage cage) {
            this.cage = cage;
        }

        void run() {
            Topics topics = new Topics(cage.id());
            List<String> both = List.of(topics.of(Leaf.EEG), topics.of(Leaf.FEATURES));
            Backoff backoff = new Backoff(MAX_PAUSE_MILLIS, nowMillis);
            while (wanted(this)) {
                try (Connection connection = Connection.open(broker, both, Optional.empty())) {
                    backoff.connected();
                    while (wanted(this)) {
                        connection
                                .receive(POLL_MILLIS)
                                .filter(message -> !message.retained())
                                .ifPresent(this::hear);
                    }
                } catch (IOException | RuntimeException brokerGone) {
                    // The fleet says why, and the page sees the previews grow old.
                    DaemonThreads.pause(backoff.nextPauseMillis());
                }
            }
        }

        private void hear(Message message) {
            if (Topics.deviceOf(message.topic(), Leaf.EEG).isPresent()) {
                buffer.addEeg(message, cage.presence().mayDrawShams());
            } else {
                buffer.addScore(message);
            }
        }
    }
}
