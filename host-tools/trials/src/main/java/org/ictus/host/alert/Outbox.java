package org.ictus.host.alert;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.ictus.device.mqtt.Message;

/** Decides when one channel gets a message, and remembers that over a restart. It holds no lock while sending. */
final class Outbox {
    static final int FORMAT = 1;

    private static final Duration HOUR = Duration.ofHours(1);

    /** After a start, the devices get two beats to correct what was saved of them. */
    private static final Duration SETTLE = Duration.ofSeconds(10);

    final RetryingSender sender;

    private final Channel channel;
    private final StateFile file;
    private final AlertSettings settings;
    private final InstantSource clock;
    private final Instant startedAt;
    private final DeliveryState state = new DeliveryState();

    /** The rate limit: each message moves this on by its share of an hour, and it may run up to an hour ahead. */
    private Instant spentUntil;

    private Instant summarisedAt;
    private long savedChanges = -1;

    Outbox(Channel channel, RetryingSender sender, StateFile file, AlertSettings settings, InstantSource clock) {
        this.channel = channel;
        this.sender = sender;
        this.file = file;
        this.settings = settings;
        this.clock = clock;
        startedAt = clock.instant();
        spentUntil = startedAt;
        summarisedAt = startedAt;
        file.read(this::restore, "open conditions are sent again");
    }

    /** Never waits for the channel. */
    void tick(List<Alert> open, Supplier<List<String>> summary) {
        boolean work;
        synchronized (this) {
            Instant now = clock.instant();
            state.observe(open, now);
            // After the clock was set back.
            spentUntil = spentUntil.isAfter(now.plus(HOUR)) ? now : spentUntil;
            summarisedAt = summarisedAt.isAfter(now.plus(HOUR)) ? now : summarisedAt;
            work = savedChanges != state.changes() || (maySend() && (alertsDue().isPresent() || summaryDue()));
        }
        if (work) {
            sender.startTurn(() -> {
                if (maySend()) {
                    send(summary);
                }
                save();
            });
        }
    }

    String problem() {
        return (sender.problem() + " " + file.problem()).strip();
    }

    private boolean maySend() {
        return sender.mayTry() && RetryingSender.passed(SETTLE, startedAt, clock.instant());
    }

    private void send(Supplier<List<String>> summary) {
        Optional<List<DeliveryState.Entry>> due = alertsDue();
        if (due.isPresent()) {
            if (sender.deliver(() -> channel.send(Digest.of(due.get())))) {
                markTold(due.get());
            }
        } else if (summaryDue()
                && sender.deliver(() -> channel.send(new Notification("Ictus: daily summary", summary.get(), false)))) {
            synchronized (this) {
                summarisedAt = clock.instant();
            }
        }
    }

    private synchronized Optional<List<DeliveryState.Entry>> alertsDue() {
        Instant now = clock.instant();
        Instant spent = spentWithOneMore(now);
        // Half of the allowance is kept for news, so that reminders and a flapping cage cannot hold it up.
        boolean due = (state.hasNews(now) && !spent.isAfter(now.plus(HOUR)))
                || (state.hasAnythingDue(now, settings.repeatEvery) && !spent.isAfter(now.plus(HOUR.dividedBy(2))))
                // Only a message that arrives can show that a channel is mended.
                || (sender.hasFailed() && !summaryDue());
        return due ? Optional.of(state.toTell()) : Optional.empty();
    }

    private synchronized void markTold(List<DeliveryState.Entry> sent) {
        Instant now = clock.instant();
        state.markTold(sent, now);
        Instant spent = spentWithOneMore(now);
        spentUntil = spent.isAfter(now.plus(HOUR)) ? now.plus(HOUR) : spent;
    }

    private Instant spentWithOneMore(Instant now) {
        return (spentUntil.isAfter(now) ? spentUntil : now).plus(HOUR.dividedBy(settings.messagesPerHour));
    }

    private synchronized boolean summaryDue() {
        return settings.summaryAt
                .map(time -> latest(time).isAfter(summarisedAt))
                .orElse(false);
    }

    private Instant latest(LocalTime time) {
        Instant now = clock.instant();
        LocalDate today = LocalDate.ofInstant(now, settings.zone);
        Instant todays = today.atTime(time).atZone(settings.zone).toInstant();
        return todays.isAfter(now)
                ? today.minusDays(1).atTime(time).atZone(settings.zone).toInstant()
                : todays;
    }

    private void save() {
        ObjectNode json = Message.object();
        long changes;
        synchronized (this) {
            changes = state.changes();
            json.put("spentUntilUtc", spentUntil.toString()).put("summarisedUtc", summarisedAt.toString());
            state.writeTo(json.putArray("entries"));
        }
        boolean written = file.write(json);
        synchronized (this) {
            savedChanges = written ? changes : -1;
        }
    }

    private DeliveryState restore(JsonNode json) {
        spentUntil = Instant.parse(json.path("spentUntilUtc").asText());
        summarisedAt = Instant.parse(json.path("summarisedUtc").asText());
        state.readFrom(json.path("entries"));
        return state;
    }
}
