package org.ictus.device.timing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class RehearsalTest {
    @Test
    void itGoesThroughAllThatASeizureAndAStopNeed() {
        List<String> kinds = new ArrayList<>();
        Rehearsal.play(record -> kinds.add(record.path("kind").asText()));

        assertThat(kinds)
                .containsSubsequence(
                        "armed",
                        "alarm",
                        "train",
                        "pulse",
                        "train-ended",
                        "train",
                        "detection-ended",
                        "fault",
                        "disarmed");
    }
}
