package org.ictus.device.journal;

import com.fasterxml.jackson.databind.JsonNode;
import org.ictus.device.file.Words;

/** The kinds of record; docs/journal.md lists the fields of each. */
public enum Kind {
    BOOT,
    PROGRAM,
    HEARTBEAT,
    ARMED,
    DISARMED,
    ARM_REFUSED,
    ALARM,
    DETECTION_ENDED,
    WARNING,
    SITES,
    QUALITY,
    TRAIN,
    TRAIN_REFUSED,
    PULSE,
    TRAIN_ENDED,
    FAULT,
    CONVERTER,
    UPDATE,
    COMMAND,
    MESSAGE_REFUSED,
    LINK,
    RECORDS_LOST,
    EEG_DROPPED,
    SHUTDOWN,
    ATTENTION;

    private final String word = Words.of(this);

    /** Whether {@code record} is of this kind. */
    public boolean is(JsonNode record) {
        return record.path("kind").asText().equals(word);
    }

    String word() {
        return word;
    }
}
