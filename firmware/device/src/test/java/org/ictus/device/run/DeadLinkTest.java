package org.ictus.device.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.Mockito.doThrow;
import static org.mockito.Mockito.mock;

import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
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

        try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            Broker broker = Broker.at("tcp://127.0.0.1:" + server.getLocalPort());
            Link.Settings settings =
                    new Link.Settings(new Topics("bench"), broker, List.of(), new SystemClock(), fatal::complete);
            try (Link link = new Link(settings, rig.device, updater, new EventFeed(rig.bench.disk))) {
                link.start();
                server.accept().close();

                assertThat(fatal.get(60, TimeUnit.SECONDS)).contains("planted", "turned its output off");
            }
        }
    }
}
