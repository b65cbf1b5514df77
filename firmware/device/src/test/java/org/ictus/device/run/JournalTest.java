package org.ictus.device.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ictus.device.run.Bench.Signal.QUIET;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.ictus.device.journal.EegBlock;
import org.ictus.device.journal.EventReader;
import org.ictus.device.journal.Kind;
import org.ictus.device.profile.JournalSettings;
import org.ictus.hal.Storage;
import org.ictus.hal.system.FolderStorage;
import org.junit.jupiter.api.Test;

class JournalTest {
    private final Rig rig = new Rig();

    @Test
    void afterAKillAtAnyWriteItOpensWithEveryConfirmedRecord() throws IOException {
        int writes = 0;
        for (boolean killed = true; killed; writes++) {
            for (boolean powerToo : new boolean[] {false, true}) {
                Rig victim = new Rig();
                victim.bench.disk.killAfter(writes);
                try {
                    victim.boot(Rig.PULSES).arm().episode().episode().shutDown();
                    killed = false;
                } catch (FaultyStorage.Killed expected) {
                    victim.bench.powerOff(0);
                }
                victim.bench.disk.killAfter(Long.MAX_VALUE / 2);
                if (powerToo) {
                    victim.bench.disk.cutPower();
                }
                victim.boot(Rig.PULSES).run(QUIET, 1);
                assertThat(stored(victim.bench.disk))
                        .as("write %d", writes)
                        .containsSubsequence(texts(victim.confirmed));
            }
        }
        assertThat(writes).isGreaterThan(30);
    }

    @Test
    void aClipRunsFromBeforeTheAlarmToAfterTheDetectionWithTheRawCounts() throws IOException {
        rig.boot("").run(QUIET, 10).episode().run(QUIET, 10).shutDown();
        List<EegBlock> blocks = blocks(rig.bench.disk, false);
        long end = Long.parseLong(rig.recorded(Kind.DETECTION_ENDED, "frame").get(0));

        assertThat(blocks.get(0).firstFrame()).isEqualTo(1250 - 200);
        assertThat(blocks.stream().mapToInt(EegBlock::frames).sum()).isEqualTo(end + 100 - 1050);
        assertThat(blocks.get(0).counts()[3]).isEqualTo((short) (1053 * 7 % 13));
        assertThat(blocks(rig.bench.disk, true)).isEmpty();
    }

    @Test
    void theBudgetTakesContinuousEegFirstThenClipsAndNeverEvents() throws IOException {
        rig.journal = new JournalSettings(200_000, 2, 1, true);
        rig.boot(Rig.PULSES).arm().episode().run(QUIET, 1500);
        assertThat(blocks(rig.bench.disk, true).get(0).firstFrame()).isPositive();
        assertThat(blocks(rig.bench.disk, false).get(0).firstFrame()).isEqualTo(50);

        while (rig.recorded(Kind.FAULT, "fault").isEmpty()) {
            assertThat(rig.bench.disk.usedBytes() - rig.bench.disk.size("armed.json"))
                    .isLessThanOrEqualTo(200_000);
            rig.episode();
        }
        int edges = rig.edges.size();
        rig.run(QUIET, 3600).arm().episode();

        assertThat(rig.recorded(Kind.DISARMED, "cause")).containsExactly("journal-full");
        assertThat(rig.edges).hasSize(edges);
        assertThat(rig.bench.disk.list("c")).isEmpty();
        assertThat(stored(rig.bench.disk)).isEqualTo(texts(rig.confirmed));
    }

    @Test
    void damageCostsOnlyItsOwnRecordWhichIsThenCountedAsATrain() throws IOException {
        rig.boot("").episode().episode().shutDown();
        rig.bench.disk.flipBit("events-000000000001.jsonl", 700);
        rig.bench.disk.flipBit("clips-000000000001.eeg", 40);

        assertThat(EventReader.readAll(rig.bench.disk, record -> {})).isEqualTo(1);
        assertThat(stored(rig.bench.disk)).hasSize(rig.confirmed.size() - 1);
        assertThat(blocks(rig.bench.disk, false).get(0).firstFrame()).isGreaterThan(50);
        assertThat(rig.boot("").device.journal().history().trainsNanos()).hasSize(1);
    }

    @Test
    void aStopThatDamageTookIsNotUndoneByResuming() throws IOException {
        rig.resumeArmed = true;
        rig.boot(Rig.PULSES).arm().run(QUIET, 1);
        rig.device.loop().requestStop();
        rig.run(QUIET, 1).shutDown();
        String segment = "events-000000000001.jsonl";
        rig.bench.disk.flipBit(
                segment, new String(rig.bench.disk.read(segment), StandardCharsets.ISO_8859_1).indexOf("disarmed"));

        rig.boot(Rig.PULSES).run(QUIET, 60).episode();

        assertThat(rig.edges).isEmpty();
    }

    @Test
    void theStoredSampleOfVersionOneStillOpens() throws Exception {
        Storage sample =
                new FolderStorage(Path.of(getClass().getResource("version-1").toURI()), false);
        for (String name : sample.list("")) {
            rig.bench.disk.append(name, sample.read(name));
        }
        assertThat(stored(sample))
                .hasSize(new String(sample.read("events-000000000001.jsonl"), "UTF-8").split("\n").length);
        assertThat(blocks(sample, false).get(0).firstFrame()).isEqualTo(50);
        assertThat(rig.boot(Rig.PULSES).device.journal().history().trainsNanos())
                .containsExactly(2_500_000_000L);
    }

    private static List<String> stored(Storage storage) throws IOException {
        List<ObjectNode> records = new ArrayList<>();
        EventReader.readAll(storage, records::add);
        return texts(records);
    }

    private static List<String> texts(List<ObjectNode> records) {
        return records.stream().map(ObjectNode::toString).toList();
    }

    private static List<EegBlock> blocks(Storage storage, boolean continuous) throws IOException {
        List<EegBlock> blocks = new ArrayList<>();
        EegBlock.readAll(storage, continuous).forEachRemaining(blocks::add);
        return blocks;
    }
}
