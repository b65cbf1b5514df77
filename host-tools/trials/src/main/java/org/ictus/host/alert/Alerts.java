package org.ictus.host.alert;

import java.nio.file.Path;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Sends the alerts, summaries and heartbeats that one alerts file asks for. */
public final class Alerts {
    /** No cage's id starts with a point. */
    private static final String FOLDER = ".alerts";

    private final AlertSettings settings;
    private final AlertSource source;
    private final InstantSource clock;
    private final List<Outbox> outboxes;
    private final RetryingSender heartbeat;
    private volatile Instant lastBeat = Instant.EPOCH;

    /**
     * Reads what an earlier run left in {@code dataFolder}.
     *
     * @param executor gets at most one task at a time for each channel, and should start each at once
     */
    public Alerts(
            AlertSettings settings,
            AlertSource source,
            Path dataFolder,
            InstantSource clock,
            Executor executor,
            Consumer<String> warnings) {
        this.settings = settings;
        this.source = source;
        this.clock = clock;
        this.heartbeat = new RetryingSender(AlertSettings.HEARTBEAT, executor, clock, warnings);
        this.outboxes = settings.channels.stream()
                .map(channel -> new Outbox(
                        channel,
                        new RetryingSender(channel.name(), executor, clock, warnings),
                        new StateFile(
                                dataFolder.resolve(FOLDER).resolve(channel.name() + ".json"), Outbox.FORMAT, warnings),
                        settings,
                        clock))
                .toList();
    }

    /** For one thread, about once a second. The heartbeat comes last, so that it vouches for all the rest. */
    public void tick() {
        List<Alert> open = source.open();
        outboxes.forEach(outbox -> outbox.tick(open, this::summary));
        // A host that can tell nobody is as good as dead, and the heartbeat's service is the one way left to say so.
        boolean mute = isConfigured() && outboxes.stream().allMatch(outbox -> outbox.sender.keepsFailing());
        if (settings.heartbeat.isPresent()
                && source.isWatching()
                && !mute
                && heartbeat.mayTry()
                && RetryingSender.passed(settings.heartbeatEvery, lastBeat, clock.instant())) {
            heartbeat.startTurn(() -> {
                Instant began = clock.instant();
                if (heartbeat.deliver(settings::beat)) {
                    lastBeat = began;
                }
            });
        }
    }

    /** Whether a cage's condition reaches anybody. */
    public boolean isConfigured() {
        return settings.wakesSomebody();
    }

    /** A sentence for each delivery that keeps failing, or nothing. */
    public String problem() {
        return Stream.concat(outboxes.stream().map(Outbox::problem), Stream.of(heartbeat.problem()))
                .filter(problem -> !problem.isEmpty())
                .collect(Collectors.joining(" "));
    }

    private List<String> summary() {
        return Stream.concat(Stream.of(problem()).filter(problem -> !problem.isEmpty()), source.summary().stream())
                .toList();
    }
}
