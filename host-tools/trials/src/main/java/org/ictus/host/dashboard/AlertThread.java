package org.ictus.host.dashboard;

import java.nio.file.Path;
import java.time.InstantSource;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.ictus.host.alert.AlertSettings;
import org.ictus.host.alert.Alerts;

/** Ticks the fleet's alerts on the real clock, and gives each delivery a thread. */
final class AlertThread implements AutoCloseable {
    private static final long TICK_MILLIS = 1000;
    private static final long CLOSE_SECONDS = 5;

    final Alerts alerts;

    private final Consumer<String> warnings;
    private final Thread ticker = DaemonThreads.daemon("ictus-alerts", this::run);
    private final ExecutorService deliveries =
            Executors.newCachedThreadPool(work -> DaemonThreads.daemon("ictus-delivery", work));

    AlertThread(Fleet fleet, AlertSettings settings, Path dataFolder, Consumer<String> warnings) {
        this.warnings = warnings;
        CageAlerts source = new CageAlerts(fleet.cages(), fleet::problem, fleet::isWatching);
        alerts = new Alerts(settings, source, dataFolder, InstantSource.system(), deliveries, warnings);
    }

    void start() {
        ticker.start();
    }

    /** Gives a message that is on its way time to be noted as sent. */
    @Override
    public void close() {
        ticker.interrupt();
        try {
            ticker.join(TimeUnit.SECONDS.toMillis(CLOSE_SECONDS));
            deliveries.shutdown();
            deliveries.awaitTermination(CLOSE_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void run() {
        for (boolean warned = false; !ticker.isInterrupted(); DaemonThreads.pause(TICK_MILLIS)) {
            try {
                alerts.tick();
                warned = false;
            } catch (RuntimeException e) {
                if (!warned) {
                    warnings.accept("alerts are held up: " + HttpError.sentence(e));
                }
                warned = true;
            }
        }
    }
}
