package org.ictus.host.dashboard;

import java.nio.file.Path;
import java.security.PrivateKey;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.NetworkConnectionLimit;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.ictus.core.Refusal;
import org.ictus.device.mqtt.Broker;
import org.ictus.device.mqtt.Message;
import org.ictus.host.alert.AlertSettings;

/** The dashboard's web server, on loopback, with all that it runs behind it. */
public final class Dashboard implements AutoCloseable {
    private static final String HOST = "127.0.0.1";
    private static final int MAX_CONNECTIONS = 100;

    /** More than connections, so that a stop never waits for a thread. */
    private static final int MAX_THREADS = MAX_CONNECTIONS + 16;

    private static final int MAX_HEADER_BYTES = 16 << 10;
    private static final long IDLE_MILLIS = 10_000;

    private final String token = Message.nonce();
    private final Server server = new Server(new QueuedThreadPool(MAX_THREADS, 4));
    private final ServerConnector connector;
    private final Fleet fleet;
    private final AlertThread alerter;
    private final Previews previews;
    private final ReviewRoutes reviewRoutes = new ReviewRoutes();

    /**
     * What a dashboard works with.
     *
     * @param dataFolder gets a folder for each cage
     * @param port 0 takes any that is free
     */
    public record Settings(Broker broker, PrivateKey key, Path dataFolder, int port) {}

    /** One that sends no alerts. */
    public Dashboard(Settings settings) {
        this(settings, AlertSettings.NONE, warning -> {});
    }

    /**
     * Returns once it listens. It needs no broker to start, and keeps trying to reach one.
     *
     * @param warnings takes a sentence at a time, on any thread
     */
    public Dashboard(Settings settings, AlertSettings alertSettings, Consumer<String> warnings) {
        long originNanos = System.nanoTime();
        LongSupplier nowMillis = () -> (System.nanoTime() - originNanos) / 1_000_000;
        fleet = new Fleet(settings, nowMillis, warnings);
        alerter = new AlertThread(fleet, alertSettings, settings.dataFolder(), warnings);
        previews = new Previews(settings.broker(), nowMillis);
        HttpConfiguration http = new HttpConfiguration();
        http.setSendServerVersion(false);
        http.setRequestHeaderSize(MAX_HEADER_BYTES);
        connector = new ServerConnector(server, 1, 1, new HttpConnectionFactory(http));
        connector.setHost(HOST);
        connector.setPort(settings.port());
        connector.setIdleTimeout(IDLE_MILLIS);
        server.addConnector(connector);
        server.addBean(new NetworkConnectionLimit(MAX_CONNECTIONS, server));
        server.setHandler(new AccessFilter(token, new Api(fleet, previews, reviewRoutes, alerter.alerts)));
        try {
            server.start();
        } catch (Exception e) {
            close();
            throw new Refusal(
                    "port " + settings.port() + " cannot be used (" + e.getMessage()
                            + "); a dashboard may be running there already, or choose another with --port.",
                    e);
        }
        fleet.start();
        alerter.start();
    }

    /** The token is in the fragment, which a browser sends to nobody. */
    public String link() {
        return "http://" + HOST + ":" + connector.getLocalPort() + "/#token=" + token;
    }

    @Override
    public void close() {
        try (fleet;
                previews;
                reviewRoutes;
                alerter) {
            server.stop();
        } catch (Exception e) {
            throw new IllegalStateException("the web server did not stop", e);
        }
    }
}
