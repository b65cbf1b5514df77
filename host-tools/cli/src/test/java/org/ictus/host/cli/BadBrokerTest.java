package org.ictus.host.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import org.ictus.device.journal.Kind;
import org.ictus.device.mqtt.Broker;
import org.ictus.device.mqtt.Connection;
import org.ictus.device.mqtt.Message;
import org.ictus.device.mqtt.Tls;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each test has a Mosquitto of its own, and ill-treats it. */
@Tag("mosquitto")
class BadBrokerTest {
    private static final String STATUS = "ictus/v1/cage3/status";

    @TempDir
    private Path folder;

    @Test
    void aStatusThatOutlivedAKilledBrokerIsNotShownAsCurrent() throws Exception {
        try (Mosquitto mosquitto = new Mosquitto(folder, "persistence true", "persistence_location " + folder + "/");
                Lab lab = new Lab(folder)) {
            Lab.Running device = lab.start("state", mosquitto.broker());
            lab.awaitRecord(Kind.LINK, "state", "up");
            mosquitto.signal("USR1");
            Ward.await(() -> Files.exists(folder.resolve("mosquitto.db")), saved -> saved);
            mosquitto.kill();
            device.firmware().requestShutdown();
            device.end().join();
            mosquitto.start();

            assertThat(Run.ok("devices", "--broker", mosquitto.url()).out())
                    .containsPattern("cage3 +silent +unknown +- +- +- +- +Out of contact");
        }
    }

    @Test
    void allOf1201DevicesAreListedAndSoIsWhatTheyNeed() throws Exception {
        try (Mosquitto mosquitto = new Mosquitto(folder);
                Connection devices =
                        Connection.open(mosquitto.broker(), List.of("ictus/v1/cage0/query"), Optional.empty())) {
            for (int number = 0; number < 1201; number++) {
                devices.publish("ictus/v1/cage" + number + "/status", status("cage" + number, false), true);
            }
            devices.awaitAcknowledged();
            CompletableFuture<Run> listing =
                    CompletableFuture.supplyAsync(() -> Run.ok("devices", "--broker", mosquitto.url()));
            ObjectNode answer = status("cage0", true)
                    .setAll(devices.receive(60_000).orElseThrow().json());
            answer.put("armed", true).put("utc", "2020-01-01T00:00:00Z");
            answer.putArray("attention").addObject().put("condition", "mains");
            devices.offer("ictus/v1/cage0/reply", answer);

            assertThat(listing.get().out())
                    .hasLineCount(1 + 1201)
                    .containsPattern("cage0 +online +armed .* Headstage may be unplugged; Wrong clock");
            assertThat(listing.get().err()).contains("may be incomplete", "1201");
        }
    }

    @Test
    void aFullBrokerIsWaitedForAndAStopThenGetsThrough() throws Exception {
        try (Mosquitto mosquitto = new Mosquitto(folder, "max_connections 2");
                Lab lab = new Lab(folder, "--broker", mosquitto.url())) {
            Connection one = Connection.open(mosquitto.broker(), message -> {});
            Connection two = Connection.open(mosquitto.broker(), message -> {});
            try (one;
                    two) {
                lab.start("state", mosquitto.broker());
                lab.awaitRecord(Kind.LINK, "state", "down");
                assertThat(Run.refused(lab.to("stop"))).contains("hung up", "max_connections");
            }
            Run.ok(lab.to("stop"));
            lab.awaitRecord(Kind.LINK, "state", "up");
            assertThat(lab.recorded(Kind.LINK, "state")).containsExactly("down", "up");
        }
    }

    @Test
    void aFrozenTlsBrokerDoesNotHoldUpClosing() throws Exception {
        Path secrets = Path.of(System.getProperty("ictus.mosquitto"));
        try (Mosquitto mosquitto = new Mosquitto(
                folder, "certfile " + secrets.resolve("broker.crt"), "keyfile " + secrets.resolve("broker.key"))) {
            Broker broker = Broker.at("ssl://127.0.0.1:" + mosquitto.port)
                    .withTls(Tls.context(secrets.resolve("ca.crt"), null, null));
            Connection connection = Connection.open(broker, List.of(), Optional.empty());
            mosquitto.signal("STOP");
            for (int message = 0; message < 100; message++) {
                connection.offer("a", Message.object().put("text", "x".repeat(400_000)));
            }

            // The limit only keeps a broken build from hanging.
            CompletableFuture.runAsync(connection::close).get(30, TimeUnit.SECONDS);
            assertThat(connection.isOpen()).isFalse();
        }
    }

    @Test
    void aConnectionThatOnlyTheDeviceKnowsToBeDeadLeavesNoWillBehind() throws Exception {
        List<Socket> ends = new CopyOnWriteArrayList<>();
        try (Mosquitto mosquitto = new Mosquitto(folder);
                ServerSocket relay = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                Lab lab = new Lab(folder)) {
            lab.start("state", Broker.at("127.0.0.1:" + relay.getLocalPort()));
            relayOne(relay, mosquitto.port, ends);
            lab.awaitRecord(Kind.LINK, "state", "up");
            assertThat(retained(mosquitto).has("reconnected")).isFalse();
            ends.get(0).close();
            relayOne(relay, mosquitto.port, ends);
            Ward.await(() -> lab.recorded(Kind.LINK, "state"), List.of("up", "down", "up")::equals);
            assertThat(retained(mosquitto).path("reconnected").asBoolean()).isTrue();

            try (Connection host = Connection.open(mosquitto.broker(), List.of(STATUS), Optional.empty())) {
                // This would bring out the will of a session that the broker still had.
                ends.get(1).close();
                List<Boolean> online = new ArrayList<>();
                while (online.size() < 2) {
                    online.add(host.receive(60_000)
                            .orElseThrow()
                            .json()
                            .path("online")
                            .asBoolean());
                }
                assertThat(online).containsExactly(true, true);
            }
        } finally {
            for (Socket end : ends) {
                end.close();
            }
        }
    }

    private static ObjectNode retained(Mosquitto mosquitto) throws IOException {
        try (Connection host = Connection.open(mosquitto.broker(), List.of(STATUS), Optional.empty())) {
            return host.receive(60_000).orElseThrow().json();
        }
    }

    private static ObjectNode status(String id, boolean online) {
        return Message.object().put("device", id).put("online", online);
    }

    /** Adds the device's end and then the broker's. Neither is closed when the other is. */
    private static void relayOne(ServerSocket relay, int brokerPort, List<Socket> ends) throws IOException {
        Socket device = relay.accept();
        Socket broker = new Socket(InetAddress.getLoopbackAddress(), brokerPort);
        ends.addAll(List.of(device, broker));
        copy(device, broker);
        copy(broker, device);
    }

    private static void copy(Socket from, Socket to) {
        new Thread(() -> {
                    try {
                        from.getInputStream().transferTo(to.getOutputStream());
                    } catch (IOException cut) {
                        // The other end is not told.
                    }
                })
                .start();
    }
}
