package org.ictus.host.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.atomic.AtomicLong;
import org.ictus.device.link.DeviceStatus;
import org.ictus.device.mqtt.Message;
import org.junit.jupiter.api.Test;

/** Nothing old may pass for live. */
class StalenessTest {
    private final AtomicLong nowMillis = new AtomicLong();
    private final Presence presence = new Presence(nowMillis::get);
    private final ObjectNode armed = Message.parse("{\"online\":true,\"armed\":true,\"epoch\":\"a\"}");

    @Test
    void whatTheBrokerRemembersIsNoSignOfLife() {
        presence.hearStatus(DeviceStatus.of(armed), true);
        assertPast("silent");
        presence.hearStatus(DeviceStatus.of(armed), false);
        assertThat(presence.toJson("").at("/status/armed").asBoolean()).isTrue();
    }

    @Test
    void silenceALastWillAndALostBrokerEachEndIt() {
        presence.hearStatus(DeviceStatus.of(armed), false);
        presence.hearHealth(Message.object());
        nowMillis.addAndGet(Presence.FRESH_MILLIS);
        assertPast("silent");
        presence.hearStatus(DeviceStatus.of(armed), false);
        presence.hearStatus(DeviceStatus.of(Message.object().put("online", false)), false);
        assertPast("offline");
        presence.hearStatus(DeviceStatus.of(armed), false);
        presence.loseBroker();
        assertPast("unheard");
    }

    @Test
    void healthDoesNotOutliveARestart() {
        presence.hearStatus(DeviceStatus.of(armed), false);
        presence.hearHealth(Message.object());
        assertThat(presence.toJson("").has("health")).isTrue();
        presence.hearStatus(DeviceStatus.of(armed.deepCopy().put("epoch", "b")), false);
        assertThat(presence.toJson("").has("health")).isFalse();
    }

    @Test
    void aRepeatedScoreIsNotANewOne() {
        PreviewBuffer buffer = new PreviewBuffer(nowMillis::get, new AtomicLong()::incrementAndGet);
        for (int frame : new int[] {50, 100, 100, 100}) {
            buffer.addScore(new Message("", ("{\"frame\":" + frame + "}").getBytes(StandardCharsets.UTF_8), false));
            nowMillis.addAndGet(250);
        }
        assertThat(buffer.after(0).path("previews")).hasSize(1);
        assertThat(buffer.after(1).path("ageMillis").asLong()).isEqualTo(750);
    }

    private void assertPast(String link) {
        ObjectNode json = presence.toJson("");
        assertThat(json.path("link").asText()).isEqualTo(link);
        assertThat(json.at("/lastStatus/armed").asBoolean()).isTrue();
        assertThat(json.has("status") || json.has("health")).isFalse();
    }
}
