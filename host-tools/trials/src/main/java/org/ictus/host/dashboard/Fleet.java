package org.ictus.host.dashboard;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.ictus.device.file.FileRefusals;
import org.ictus.device.link.DeviceStatus;
import org.ictus.device.mqtt.Backoff;
import org.ictus.device.mqtt.Connection;
import org.ictus.device.mqtt.Message;
import org.ictus.device.mqtt.Topics;
import org.ictus.device.mqtt.Topics.Leaf;
import org.ictus.host.feedback.Feedback;
import org.ictus.host.remote.Operator;
import org.ictus.host.remote.Remote;
import org.ictus.host.remote.Switchboard;

/** Every cage in the data folder or on the broker, watched over one connection that carries no previews. */
final class Fleet implements AutoCloseable {
    static final int MAX_CAGES = 1000;

    private static final int PULL_THREADS = 8;
    private static final long POLL_MILLIS = 100;
    private static final long SAVE_MILLIS = 250;
    private static final long MAX_PAUSE_MILLIS = 4000;
    private static final long CLOSE_SECONDS = 5;

    /** Longer than all the bounded waits of one attempt to reach the broker. */
    private static final long STUCK_MILLIS = 60_000;

    private final Dashboard.Settings settings;
    private final LongSupplier nowMillis;
    private final DashboardContext context;
    private final Switchboard forPulls;
    private final Switchboard forStops;
    private final Map<String, Cage> cages = new ConcurrentSkipListMap<>();
    private final Thread listener = DaemonThreads.daemon("ictus-fleet", this::run);
    private final Thread saver = DaemonThreads.daemon("ictus-attention", this::keepSaving);

    /** Its queue holds at most one turn for each cage. */
    private final ExecutorService pulls =
            Executors.newFixedThreadPool(PULL_THREADS, work -> DaemonThreads.daemon("ictus-pull", work));

    private volatile boolean running = true;
    private volatile String brokerProblem = "";
    private volatile boolean overfull;
    private volatile long listenedMillis;

    Fleet(Dashboard.Settings settings, LongSupplier nowMillis, Consumer<String> warnings) {
        this.settings = settings;
        this.nowMillis = nowMillis;
        this.context = new DashboardContext(nowMillis, InstantSource.system(), () -> brokerProblem.isEmpty(), warnings);
        this.forPulls = new Switchboard(settings.broker());
        this.forStops = new Switchboard(settings.broker());
        try (Stream<Path> folders = Files.list(Files.createDirectories(settings.dataFolder()))) {
            folders.filter(folder -> Files.isDirectory(folder.resolve(Cage.STATE)))
                    .map(folder -> String.valueOf(folder.getFileName()))
                    .filter(Topics::isId)
                    .sorted()
                    .forEach(this::admit);
            // A cage with no journal here was never copied, or its folder was moved away. It stays while it is missed.
            for (String id : AttentionFile.cagesIn(settings.dataFolder())) {
                if (find(id).isEmpty()) {
                    admit(id).filter(cage -> cage.attention().isRetired()).ifPresent(cage -> cages.remove(id));
                }
            }
        } catch (IOException e) {
            throw FileRefusals.cannotWrite(settings.dataFolder(), e);
        }
    }

    void start() {
        listener.start();
        saver.start();
    }

    Optional<Cage> find(String id) {
        return Optional.ofNullable(cages.get(id));
    }

    Collection<Cage> cages() {
        return cages.values();
    }

    /** What keeps the list of cages from being whole and current, or nothing. */
    String problem() {
        return brokerProblem.isEmpty() && overfull
                ? "there are more than " + MAX_CAGES + " cages, and the rest are left out; use a second broker."
                : brokerProblem;
    }

    /**
     * Whether the listener is still turning, with a broker or without. A dashboard that keeps restarting would never
     * notice a silent cage, so it must first have run for long enough to.
     */
    boolean isWatching() {
        long now = nowMillis.getAsLong();
        return listener.isAlive() && now - listenedMillis < STUCK_MILLIS && now >= OpenConditions.GRACE_MILLIS;
    }

    /** Why the open conditions of some cage could not be read or saved, or nothing. */
    String attentionProblem() {
        return cages.values().stream()
                .map(cage -> cage.attention().problem())
                .filter(problem -> !problem.isEmpty())
                .findFirst()
                .orElse("");
    }

    @Override
    public void close() {
        running = false;
        try {
            listener.join(TimeUnit.SECONDS.toMillis(CLOSE_SECONDS));
            saver.join(TimeUnit.SECONDS.toMillis(CLOSE_SECONDS));
            pulls.shutdown();
            pulls.awaitTermination(CLOSE_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Outlasts the listener, so that the last thing heard is saved too. */
    private void keepSaving() {
        for (boolean last = false; !last; ) {
            DaemonThreads.pause(SAVE_MILLIS);
            last = !running && !listener.isAlive();
            cages.values().forEach(cage -> cage.attention().save());
        }
    }

    private void run() {
        List<String> topics = Stream.of(Leaf.HEALTH, Leaf.EVENTS, Leaf.STATUS)
                .map(Topics::ofEvery)
                .toList();
        Backoff backoff = new Backoff(MAX_PAUSE_MILLIS, nowMillis);
        while (running) {
            startTurns();
            try (Connection connection = Connection.open(settings.broker(), topics, Optional.empty())) {
                backoff.connected();
                brokerProblem = "";
                listen(connection);
            } catch (IOException | RuntimeException e) {
                brokerProblem = Presence.cut(String.valueOf(e.getMessage()));
                for (Cage cage : cages.values()) {
                    cage.presence().loseBroker();
                    cage.journal().mayHaveMissed();
                }
                DaemonThreads.pause(backoff.nextPauseMillis());
            }
        }
    }

    private void listen(Connection connection) throws IOException {
        for (long turnsDueMillis = 0; running; ) {
            connection.receive(POLL_MILLIS).ifPresent(this::hear);
            if (nowMillis.getAsLong() >= turnsDueMillis) {
                turnsDueMillis = nowMillis.getAsLong() + POLL_MILLIS;
                startTurns();
            }
        }
    }

    private void hear(Message message) {
        ObjectNode json = message.json();
        Topics.deviceOf(message.topic(), Leaf.STATUS)
                .filter(id -> id.equals(DeviceStatus.of(json).device()))
                .flatMap(this::admit)
                .ifPresent(cage -> cage.hearStatus(json, message.retained()));
        Topics.deviceOf(message.topic(), Leaf.HEALTH)
                .filter(id -> !message.retained())
                .flatMap(this::find)
                .ifPresent(cage -> cage.presence().hearHealth(json));
        Topics.deviceOf(message.topic(), Leaf.EVENTS)
                .filter(id -> !message.retained())
                .flatMap(this::find)
                .ifPresent(cage -> cage.journal().hearRecord(message));
    }

    private Optional<Cage> admit(String id) {
        if (cages.size() < MAX_CAGES) {
            cages.computeIfAbsent(
                    id,
                    unused -> Cage.in(
                            settings.dataFolder(),
                            id,
                            () -> operator(forPulls, id),
                            () -> operator(forStops, id),
                            context));
        }
        if (!cages.containsKey(id)) {
            overfull = true;
        }
        return find(id);
    }

    private Operator operator(Switchboard switchboard, String id) {
        return new Operator(new Remote(switchboard, id, Feedback.SILENT), settings.key());
    }

    private void startTurns() {
        listenedMillis = nowMillis.getAsLong();
        for (Cage cage : cages.values()) {
            if (running && cage.journal().claimTurn()) {
                pulls.execute(() -> {
                    if (running) {
                        cage.journal().takeTurn();
                    }
                });
            }
        }
    }
}
