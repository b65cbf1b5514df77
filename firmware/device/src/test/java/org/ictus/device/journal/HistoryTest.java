package org.ictus.device.journal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.Mockito.spy;
import static org.mockito.Mockito.verify;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import org.ictus.hal.Storage;
import org.ictus.hal.system.FolderStorage;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each record here gets a segment of its own, and times are in hours. */
class HistoryTest {
    private static final long HOUR = 3_600_000_000_000L;

    private Storage storage;
    private long seq;

    @BeforeEach
    void open(@TempDir Path folder) {
        storage = new FolderStorage(folder, false);
    }

    @Test
    void itReachesBackADayAndTakesNothingOlderForDamage() throws IOException {
        for (int hour = 0; hour <= 60; hour++) {
            train(hour, hour, hour);
        }

        assertThat(read().trainsNanos()).contains(36 * HOUR).doesNotContain(0L).doesNotHaveDuplicates();
    }

    @Test
    void recordsMissingFromTheVeryStartAreChargedToo() throws IOException {
        seq = 2;
        write(Kind.SHUTDOWN, 1, fields());

        assertThat(read().trainsNanos()).containsExactly(HOUR, HOUR);
    }

    @Test
    void aTrainAssumedAtACrashComesBeforeADelayedOneAndOutlastsTheNextRestart() throws IOException {
        write(Kind.HEARTBEAT, 1, fields().put("armed", true));
        train(2, 3, 0);
        assertThat(read().trainsNanos()).containsExactly(2 * HOUR, 3 * HOUR);

        write(Kind.BOOT, 2, fields().put("assumedTrain", true).put("armed", false));
        assertThat(read().trainsNanos()).containsExactly(2 * HOUR, 3 * HOUR);
    }

    @Test
    void timeAndTheEpisodeNumberNeverGoBack() throws IOException {
        write(Kind.HEARTBEAT, 2, fields().put("episodes", 7));
        train(1, 1, -1);
        assertThat(read().deviceNanos()).isEqualTo(2 * HOUR);
        assertThat(read().episodes()).isEqualTo(7);

        train(3, 3, 7);
        assertThat(read().episodes()).isEqualTo(8);
    }

    @Test
    void onlyTheProgramThatWasLastArmedMayResume() throws IOException {
        write(Kind.HEARTBEAT, 1, fields().put("armed", true).put("program", "a"));
        assertThat(read().wasArmedWith("a")).isTrue();
        assertThat(read().wasArmedWith("b")).isFalse();

        write(Kind.DISARMED, 1, fields());
        assertThat(read().wasArmedWith("a")).isFalse();
    }

    @Test
    void whatAKilledProcessLeftIsSyncedBeforeItIsBuiltOn() throws IOException {
        train(1, 1, 0);
        train(2, 2, 1);
        storage = spy(storage);

        read();

        verify(storage).sync("events-000000000001.jsonl");
        verify(storage).sync("events-000000000002.jsonl");
    }

    private History read() throws IOException {
        return History.read(storage);
    }

    private void train(int hour, int startHour, long episode) throws IOException {
        write(Kind.TRAIN, hour, fields().put("startNanos", startHour * HOUR).put("episode", episode));
    }

    private void write(Kind kind, int hour, ObjectNode fields) throws IOException {
        EventLog log = new EventLog(storage, seq);
        seq = log.add(kind, hour * HOUR, Instant.EPOCH, fields);
        log.flush();
    }

    private static ObjectNode fields() {
        return JsonNodeFactory.instance.objectNode();
    }
}
