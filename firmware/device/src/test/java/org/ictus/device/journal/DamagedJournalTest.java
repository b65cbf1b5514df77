package org.ictus.device.journal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import org.ictus.device.file.Damage;
import org.ictus.device.mqtt.Message;
import org.junit.jupiter.api.Test;

class DamagedJournalTest {
    @Test
    void aRecordIsWholeOrAbsent() {
        ObjectNode record = Message.object().put("v", 1).put("seq", 12).put("kind", "alarm");

        Damage.feed(
                Line.encode(record),
                3000,
                bytes -> Line.decode(bytes, 0, bytes.length)
                        .ifPresent(read -> assertThat(read.toString()).isEqualTo(record.toString())));
    }

    @Test
    void aBlockOfEegIsWholeOrAbsent() {
        byte[] sound = new EegBlock(1, 2, 2, new short[] {1, 2, 3, 4}).encode(new byte[0]);

        Damage.feed(
                sound,
                3000,
                bytes -> EegBlock.decodeAll(bytes)
                        .forEach(read -> assertThat(read.encode(new byte[0])).isEqualTo(sound)));
    }

    @Test
    void aShortRunHasCopiesBeyondItsFirstSector() {
        assertThat(copiesIn(5)).containsExactly(1, 6);
        assertThat(copiesIn(70)).containsExactly(1, 21, 61);
    }

    /** Which records carry copies, where number 0 is a program and the last a shutdown. */
    private static List<Integer> copiesIn(int heartbeats) {
        Repeats repeats = new Repeats();
        List<Integer> places = new ArrayList<>();
        for (int i = 0; i <= heartbeats + 1; i++) {
            ObjectNode record = Message.object();
            repeats.addTo(i == 0 ? Kind.PROGRAM : i <= heartbeats ? Kind.HEARTBEAT : Kind.SHUTDOWN, record);
            places.addAll(record.has(Repeats.FIELD) ? List.of(i) : List.of());
        }
        return places;
    }
}
