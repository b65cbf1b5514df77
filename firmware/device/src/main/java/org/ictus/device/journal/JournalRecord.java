package org.ictus.device.journal;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonInclude.Include;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * One record of a journal. This is the only place that turns its JSON into types and back.
 *
 * @param nanos device time
 * @param frame of the converter, or 0 in a record that does not come from the control thread
 */
public record JournalRecord(long seq, long nanos, Instant utc, long frame, Payload payload) {
    private static final ObjectMapper JSON = JsonMapper.builder()
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .disable(SerializationFeature.FAIL_ON_EMPTY_BEANS)
            .defaultPropertyInclusion(JsonInclude.Value.construct(Include.NON_NULL, Include.NON_NULL))
            .withConfigOverride(
                    String.class, type -> type.setSetterInfo(JsonSetter.Value.forValueNulls(Nulls.AS_EMPTY)))
            .withConfigOverride(List.class, type -> type.setSetterInfo(JsonSetter.Value.forValueNulls(Nulls.AS_EMPTY)))
            .build();

    /** Empty if a field has the wrong type, which no firmware writes. */
    public static Optional<JournalRecord> of(JsonNode json) {
        try {
            Instant utc = json.has("utc") ? Instant.parse(json.path("utc").asText()) : Instant.EPOCH;
            return payloadOf(json.path("kind").asText(), json)
                    .map(payload -> new JournalRecord(
                            seqOf(json),
                            json.path("nanos").asLong(),
                            utc,
                            json.path("frame").asLong(),
                            payload));
        } catch (DateTimeException notATime) {
            return Optional.empty();
        }
    }

    /** Lets {@code reader} follow a device, which hands its records on as JSON. */
    public static Consumer<ObjectNode> reading(Consumer<JournalRecord> reader) {
        return json -> of(json).ifPresent(reader);
    }

    /** For those who copy records, and must not drop fields that they do not know. */
    public static long seqOf(JsonNode json) {
        return json.path("seq").asLong();
    }

    public double seconds() {
        return nanos / 1e9;
    }

    /** The payload's kind, as the journal spells it. */
    public String kind() {
        return payload instanceof Payload.Unknown unknown
                ? unknown.kind()
                : Kind.of(payload).word();
    }

    /** Whether it is of a kind that is too frequent to list for people. */
    public boolean routine() {
        return payload instanceof Payload.Pulse
                || payload instanceof Payload.Heartbeat
                || payload instanceof Payload.Processed;
    }

    static Optional<Payload> payloadOf(String kind, JsonNode fields) {
        Class<? extends Payload> type = Kind.typeOf(kind);
        return type == null ? Optional.of(new Payload.Unknown(kind)) : bind(fields, type);
    }

    static <T> Optional<T> bind(JsonNode fields, Class<? extends T> type) {
        try {
            return Optional.of(JSON.treeToValue(fields, type));
        } catch (JsonProcessingException wrongType) {
            return Optional.empty();
        }
    }

    static ObjectNode fieldsOf(Object value) {
        return JSON.valueToTree(value);
    }
}
