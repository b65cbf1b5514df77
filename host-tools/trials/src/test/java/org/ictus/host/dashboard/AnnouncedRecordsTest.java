package org.ictus.host.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;
import org.ictus.device.mqtt.Message;
import org.junit.jupiter.api.Test;

class AnnouncedRecordsTest {
    private final AnnouncedRecords announced = new AnnouncedRecords();

    @Test
    void repeatsAreDroppedAndAGapIsReported() {
        assertThat(Stream.of(1, 2, 1, 3, 5, 6).map(seq -> hear("a", seq, 0)))
                .containsExactly(true, true, true, true, false, true);
        announced.dropThrough(2);
        assertThat(seqs("a")).containsExactly(3, 5, 6);
        assertThat(announced.hasAnyOf("a")).isFalse();
    }

    @Test
    void anotherRunOfTheDeviceMayHaveAnotherJournal() {
        hear("a", 7, 0);
        hear("b", 8, 0);
        assertThat(seqs("a")).isEmpty();
        assertThat(seqs("b")).containsExactly(8);
    }

    @Test
    void whatDoesNotFitIsLeftForAPull() {
        assertThat(Stream.of(1, 2, 3).map(seq -> hear("a", seq, 100_000))).containsExactly(true, true, false);
        assertThat(seqs("a")).containsExactly(1, 2);
    }

    private boolean hear(String epoch, int seq, int paddingBytes) {
        String text = "{\"seq\":" + seq + "}" + " ".repeat(paddingBytes);
        return announced.add(epoch, seq, new Message("events", text.getBytes(StandardCharsets.UTF_8), false));
    }

    private List<Integer> seqs(String epoch) {
        return announced.take(epoch).stream()
                .map(record -> record.path("seq").asInt())
                .toList();
    }
}
