package org.ictus.host.broker;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.util.Map;
import org.apache.activemq.artemis.api.core.TransportConfiguration;
import org.apache.activemq.artemis.core.config.Configuration;
import org.apache.activemq.artemis.core.config.impl.ConfigurationImpl;
import org.apache.activemq.artemis.core.remoting.impl.netty.NettyAcceptorFactory;
import org.apache.activemq.artemis.core.server.embedded.EmbeddedActiveMQ;
import org.apache.activemq.artemis.core.settings.impl.AddressFullMessagePolicy;
import org.apache.activemq.artemis.core.settings.impl.AddressSettings;
import org.ictus.core.Refusal;

/** An MQTT broker inside this process, on loopback, with no login and nothing on disk. */
public final class EmbeddedBroker implements AutoCloseable {
    private static final String HOST = "127.0.0.1";

    /** What may wait for slow subscribers on one topic before more is dropped. */
    private static final long MAX_QUEUED_BYTES = 32 << 20;

    private final EmbeddedActiveMQ server = new EmbeddedActiveMQ();
    private final int port;

    /** Returns once it listens. Port 0 takes any that is free. */
    public EmbeddedBroker(int wantedPort) {
        this.port = freePort(wantedPort);
        Map<String, Object> listener =
                Map.of("host", HOST, "port", port, "protocols", "MQTT", "useEpoll", false, "useKQueue", false);
        Configuration configuration = new ConfigurationImpl()
                .setPersistenceEnabled(false)
                .setSecurityEnabled(false)
                .setJMXManagementEnabled(false)
                .addAcceptorConfiguration(new TransportConfiguration(NettyAcceptorFactory.class.getName(), listener))
                .addAddressSetting(
                        "#",
                        new AddressSettings()
                                .setMaxSizeBytes(MAX_QUEUED_BYTES)
                                .setAddressFullMessagePolicy(AddressFullMessagePolicy.DROP));
        try {
            server.setConfiguration(configuration).start();
        } catch (Exception e) {
            throw new Refusal("the broker could not start (" + e + "); try another --port.", e);
        }
        Refusal.unless(server.getActiveMQServer().isActive(), "the broker could not start; try another --port.");
    }

    public String url() {
        return "tcp://" + HOST + ":" + port;
    }

    @Override
    public void close() {
        try {
            server.stop();
        } catch (Exception e) {
            throw new IllegalStateException("the broker did not stop", e);
        }
    }

    /** Artemis only logs a port that is taken, so it is tried first. */
    private static int freePort(int wanted) {
        try (ServerSocket socket = new ServerSocket()) {
            socket.bind(new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), wanted));
            return socket.getLocalPort();
        } catch (IOException e) {
            throw new Refusal(
                    "port " + wanted + " cannot be used (" + e.getMessage()
                            + "); a broker may be running there already, or choose another with --port.",
                    e);
        }
    }
}
