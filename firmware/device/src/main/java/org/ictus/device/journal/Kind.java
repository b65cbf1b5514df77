package org.ictus.device.journal;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ictus.device.file.Words;
import org.jspecify.annotations.Nullable;

/** The kinds of record; docs/journal.md lists the fields of each. */
public enum Kind {
    BOOT(Payload.Boot.class),
    PROGRAM(Payload.Program.class),
    HEARTBEAT(Payload.Heartbeat.class),
    ARMED(Payload.Armed.class),
    DISARMED(Payload.Disarmed.class),
    ARM_REFUSED(Payload.ArmRefused.class),
    ALARM(Payload.Alarm.class),
    DETECTION_ENDED(Payload.DetectionEnded.class),
    WARNING(Payload.Warning.class),
    SITES(Payload.Sites.class),
    QUALITY(Payload.Quality.class),
    TRAIN(Payload.Train.class),
    TRAIN_REFUSED(Payload.TrainRefused.class),
    PULSE(Payload.Pulse.class),
    TRAIN_ENDED(Payload.TrainEnded.class),
    FAULT(Payload.Faulted.class),
    CONVERTER(Payload.Converter.class),
    UPDATE(Payload.Update.class),
    COMMAND(Payload.Command.class),
    MESSAGE_REFUSED(Payload.MessageRefused.class),
    LINK(Payload.Link.class),
    RECORDS_LOST(Payload.RecordsLost.class),
    EEG_DROPPED(Payload.EegDropped.class),
    SHUTDOWN(Payload.Shutdown.class),
    ATTENTION(Payload.Attention.class),
    PROCESSED(Payload.Processed.class),
    ASSIGNED(Payload.Assigned.class),
    KEY(Payload.Key.class);

    private static final Map<String, Class<? extends Payload>> TYPES =
            Stream.of(values()).collect(Collectors.toMap(Kind::word, kind -> kind.type));

    private final String word = Words.of(this);
    private final Class<? extends Payload> type;

    Kind(Class<? extends Payload> type) {
        this.type = type;
    }

    static Kind of(Payload payload) {
        return Stream.of(values())
                .filter(kind -> kind.type.isInstance(payload))
                .findFirst()
                .orElseThrow();
    }

    static @Nullable Class<? extends Payload> typeOf(String word) {
        return TYPES.get(word);
    }

    /** Whether {@code record} is of this kind. */
    public boolean is(JsonNode record) {
        return record.path("kind").asText().equals(word);
    }

    String word() {
        return word;
    }
}
