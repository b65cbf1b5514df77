package org.ictus.device.link;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.List;
import org.ictus.device.attention.Condition;
import org.ictus.device.attention.Notice;
import org.ictus.device.mqtt.Message;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DeviceStatusTest {
    private static final String ONLINE = """
            {"device":"cage3","online":true,\
            "attention":[{"condition":"storage","sinceUtc":"2026-01-02T03:04:05Z","detail":"Full."}],\
            "image":"ab","subject":"rat7","imageSubject":"Rat7","imageVersion":2,\
            "armed":true,"mode":"closed-loop","program":"cd","started":true,"switching":false,\
            "signal":true,"trial":false,"previousImage":null,"problem":null,"profile":"mcp3208","board":"MCP3208",\
            "firmware":"0.2","stops":3,"epoch":"ef","uptimeMillis":4000,"lastSeq":17,"utc":"2026-01-02T04:00:00Z"}""";

    @ParameterizedTest
    @ValueSource(
            strings = {
                ONLINE,
                "{\"device\":\"cage3\",\"online\":false,\"attention\":[],"
                        + "\"shutDown\":true,\"wasArmed\":true,\"lastSeq\":9}"
            })
    void writesWhatItReadsByteForByte(String wire) {
        assertThat(DeviceStatus.of(Message.parse(wire)).toJson()).hasToString(wire);
    }

    @Test
    void theWillAndAReconnectionAreSpeltAsDocumented() {
        assertThat(DeviceStatus.will("cage3")).hasToString("{\"device\":\"cage3\",\"online\":false}");
        ObjectNode back = Message.parse(ONLINE).put("reconnected", true);
        assertThat(DeviceStatus.of(back).toJson()).hasToString(back.toString());
    }

    @Test
    void readsFirmwareWithFewerKeysOrMore() {
        DeviceStatus today = DeviceStatus.of(Message.parse(ONLINE));
        assertThat(today.notices())
                .containsExactly(new Notice(Condition.STORAGE, Instant.parse("2026-01-02T03:04:05Z"), "Full."));
        assertThat(DeviceStatus.of(Message.parse(ONLINE).put("battery", 3))).isEqualTo(today);

        DeviceStatus old = DeviceStatus.of(Message.parse(ONLINE).remove(List.of("attention", "firmware", "utc")));
        assertThat(List.of(old.attention(), old.firmware(), old.wrongClock(Instant.EPOCH)))
                .allMatch(none -> none.isEmpty());
        assertThat(List.of(old.armed(), old.stops(), old.lastSeq(), old.epoch()))
                .isEqualTo(List.of(true, 3L, 17L, "ef"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"null", "[]", "[[1],null]", "{\"a\":{}}", "\"x\"", "-1e999", "99999999999999999999999"})
    void aFieldOfTheWrongTypeCostsNoOther(String junk) {
        Message.parse(ONLINE).fieldNames().forEachRemaining(key -> {
            ObjectNode json = Message.parse(ONLINE)
                    .set(key, Message.parse("{\"v\":" + junk + "}").get("v"));
            ObjectNode read = DeviceStatus.of(json).toJson().without(key);
            assertThat(read).as(key).hasToString(json.without(key).toString());
        });
    }
}
