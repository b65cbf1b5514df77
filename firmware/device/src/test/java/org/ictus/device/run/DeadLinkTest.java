package org.ictus.device.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.Mockito.doThrow;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.timeout;
import static org.mockito.Mockito.verify;

import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.ictus.device.journal.Kind;
import org.ictus.device.link.EventFeed;
import org.ictus.device.link.Link;
import org.ictus.device.mqtt.Broker;
import org.ictus.device.mqtt.Topics;
import org.ictus.device.update.Updater;
import org.ictus.hal.system.SystemClock;
import org.junit.jupiter.api.Test;

class DeadLinkTest {
    @Test
    void aLinkWhoseThreadDiesAsksForTheDeviceToEnd() throws Exception {
        Rig rig = new Rig().boot(Rig.PULSES);
        Updater updater = mock(Updater.class);
        doThrow(new OutOfMemoryError("planted")).when(updater).tick();
        CompletableFuture<String> fatal = new CompletableFuture<>();

        try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                Link link = link(server, rig, updater, fatal::complete)) {
            link.start();

            assertThat(fatal.get(60, TimeUnit.SECONDS)).contains("planted", "turned its output off");
        }
    }

    /** The updater is what reverts an image that nobody confirms. */
    @Test
    void theUpdaterGoesOnWhileABrokerStaysMute() throws Exception {
        Rig rig = new Rig().boot(Rig.PULSES);
        Updater updater = mock(Updater.class);

        try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                Link link = link(server, rig, updater, unused -> {})) {
            link.start();
            try (Socket mute = server.accept()) {
                verify(updater, timeout(60_000).atLeast(5)).tick();

                rig.device.journal().drain();
                assertThat(rig.recorded(Kind.LINK, "state"))
                        .as("the first attempt, on %s, is still waiting", mute)
                        .isEmpty();
            }
        }
    }

    private static Link link(ServerSocket server, Rig rig, Updater updater, Consumer<String> fatal) {
        Broker broker = Broker.at("tcp://127.0.0.1:" + server.getLocalPort());
        Link.Settings settings = new Link.Settings(new Topics("bench"), broker, List.of(), new SystemClock(), fatal);
        return new Link(settings, rig.device, updater, new EventFeed(rig.bench.disk));
    }
}
