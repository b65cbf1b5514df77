package org.ictus.host.remote;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import org.ictus.device.mqtt.Broker;
import org.ictus.device.mqtt.Connection;
import org.ictus.device.mqtt.Message;
import org.ictus.host.broker.EmbeddedBroker;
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
}
