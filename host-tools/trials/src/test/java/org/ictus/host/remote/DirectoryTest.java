package org.ictus.host.remote;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import org.ictus.device.mqtt.Broker;
import org.ictus.device.mqtt.Connection;
import org.ictus.device.mqtt.Message;
import org.ictus.host.broker.EmbeddedBroker;
import org.ictus.host.feedback.Feedback;
import org.junit.jupiter.api.Test;

class DirectoryTest {
    @Test
    void aStatusThatOnlyTheBrokerRemembersIsNotCurrent() throws Exception {
        ObjectNode stale = Message.parse("{\"device\":\"cage1\",\"online\":true,\"armed\":false}");
        try (EmbeddedBroker server = new EmbeddedBroker(0);
                Connection device = Connection.open(Broker.at(server.url()), List.of(), Optional.empty())) {
            device.publish("ictus/v1/cage1/status", stale, true);
            device.publish("ictus/v1/cage2/status", stale, true);
            device.awaitAcknowledged();

            Directory.Listing listing = Directory.read(Broker.at(server.url()), 0);

            assertThat(listing.statuses())
                    .containsExactly(Message.parse(
                            "{\"device\":\"cage1\",\"online\":false,\"armed\":null,\"lastStatus\":" + stale + "}"));
            assertThat(listing.warning()).isEmpty();
        }
    }

    @Test
    void afterAnOutageAGroupWaitsForDevicesThatAreStillPausing() throws Exception {
        try (EmbeddedBroker server = new EmbeddedBroker(0);
                Connection devices = Connection.open(Broker.at(server.url()), List.of(), Optional.empty())) {
            devices.publish(
                    "ictus/v1/early/status",
                    Message.object().put("device", "early").put("reconnected", true),
                    true);
            devices.awaitAcknowledged();
            CompletableFuture<Void> searching = new CompletableFuture<>();
            CompletableFuture<Void> search = CompletableFuture.runAsync(
                    () -> Directory.forEach(Broker.at(server.url()), Feedback.SILENT, () -> false, id -> {
                        searching.complete(null);
                        if (id.equals("late")) {
                            // Spares the test the rest of the wait.
                            throw new CancellationException("found " + id);
                        }
                    }),
                    task -> new Thread(task).start());
            CompletableFuture.anyOf(searching, search).join();
            // Longer than the quiet that ends any other search.
            Remote.pause(1200);
            devices.offer("ictus/v1/late/status", Message.object().put("device", "late"));

            assertThatThrownBy(search::join).hasRootCauseMessage("found late");
        }
    }
}
