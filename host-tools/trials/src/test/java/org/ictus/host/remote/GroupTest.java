package org.ictus.host.remote;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.ictus.core.Refusal;
import org.ictus.device.mqtt.Broker;
import org.ictus.device.mqtt.Connection;
import org.ictus.device.mqtt.Message;
import org.ictus.device.mqtt.Topics;
import org.ictus.host.broker.EmbeddedBroker;
import org.ictus.host.feedback.Feedback;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GroupTest {
    @ParameterizedTest
    @CsvSource({
        "*,a,true",
        "cage*,cage,true",
        "cage*,cage12,true",
        "cage*,xcage1,false",
        "*1,cage11,true",
        "*1,cage12,false",
        "a*a,a,false",
        "a*b*c,a-c-b-c,true",
        "a*b*c,a-c,false",
        "a.*,ab,false"
    })
    void aStarStandsForAnyTextAndNothingElseDoes(String pattern, String id, boolean fits) {
        assertThat(Group.fits(pattern, id)).isEqualTo(fits);
    }

    @Test
    void aBrokerThatGoesAwayDuringTheSearchIsNotTakenForTheEndOfTheList() throws Exception {
        EmbeddedBroker server = new EmbeddedBroker(0);
        Broker broker = Broker.at(server.url());
        try (Connection device = Connection.open(broker, List.of(), Optional.empty())) {
            device.publish(
                    new Topics("cage1").of(Topics.Leaf.STATUS), Message.object().put("device", "cage1"), true);
            device.awaitAcknowledged();
        }

        Group.Outcome outcome = new Group(List.of("cage*")).run(broker, Feedback.SILENT, remote -> server.close());

        assertThat(outcome).isEqualTo(new Group.Outcome(1, List.of(), List.of(), true));
    }

    /** The first device ends only once the last has, so this would hang if they took turns. Nothing is sent. */
    @Test
    void noDeviceWaitsForAnother() {
        List<String> ids =
                IntStream.range(0, 50).mapToObj(number -> "cage" + number).toList();
        CompletableFuture<Boolean> last = new CompletableFuture<Boolean>().orTimeout(60, TimeUnit.SECONDS);
        Group.Outcome outcome = new Group(ids).run(Broker.at("127.0.0.1"), Feedback.SILENT, remote -> {
            switch (remote.deviceId()) {
                case "cage7" -> throw new Refusal("no.");
                case "cage49" -> last.complete(true);
                default -> last.join();
            }
        });
        assertThat(outcome).isEqualTo(new Group.Outcome(50, List.of("cage7"), List.of(), false));
    }
}
