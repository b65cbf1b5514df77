package org.ictus.device.loop;

import com.fasterxml.jackson.databind.JsonNode;
import org.ictus.device.file.Words;

/** What asked for a train. A repeat has the prompt of its episode's first train. */
public enum Prompt {
    ALARM,
    WARNING,
    SCHEDULE,
    TEST;

    /** Whether this is the prompt in the record of a train, or of a refused one. */
    public boolean askedFor(JsonNode train) {
        return train.path("prompt").asText().equals(Words.of(this));
    }
}
