package org.ictus.device.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.ictus.device.attention.Condition;
import org.ictus.device.attention.Notice;
import org.ictus.device.file.ImageFile;
import org.ictus.device.journal.ImageArchive;
import org.ictus.device.journal.Kind;
import org.ictus.device.loop.Program;
import org.ictus.device.profile.JournalSettings;
import org.junit.jupiter.api.Test;

class ImageArchiveTest {
    private static final String NAME = "images/" + Bench.IMAGE.sha256() + ".ictus";

    @Test
    void anImageThatTheJournalNamesIsWholeAfterACutAtAnyWrite() throws IOException {
        ImageFile next = Bench.image(3000);
        int named = 0;
        for (int writes = 0; writes < 12; writes++) {
            Rig rig = new Rig(writes).boot("").run(Bench.Signal.QUIET, 1);
            rig.bench.disk.killAfter(writes);
            try {
                run(rig, next);
            } catch (FaultyStorage.Killed expected) {
                // The cut follows.
            }
            rig.bench.disk.cutPower();
            assertThat(rig.bench.disk.read(NAME)).isEqualTo(Bench.IMAGE.bytes());
            if (rig.recorded(Kind.PROGRAM, "image").contains(next.sha256())) {
                assertThat(rig.bench.disk.read(ImageArchive.fileName(next.sha256())))
                        .isEqualTo(next.bytes());
                named++;
            }
        }
        assertThat(named).isBetween(1, 11);
    }

    @Test
    void aDamagedOneIsWrittenAgainWhenItNextRuns() throws IOException {
        Rig rig = new Rig().boot("").run(Bench.Signal.QUIET, 1);
        rig.shutDown();
        rig.bench.disk.flipBit(NAME, 40);

        rig.boot("").run(Bench.Signal.QUIET, 1);

        assertThat(rig.bench.disk.read(NAME)).isEqualTo(Bench.IMAGE.bytes());
    }

    @Test
    void theyGetATenthOfTheBudgetAndGiveWayToEvents() throws IOException {
        int fitting = 5;
        Rig rig = new Rig();
        rig.journal = new JournalSettings(10L * fitting * Bench.IMAGE.bytes().length, 2, 1, false);
        rig.boot("").run(Bench.Signal.QUIET, 1);
        List<ImageFile> later = new ArrayList<>();
        for (int i = 0; i < fitting; i++) {
            later.add(Bench.image(3000 + i));
            run(rig, later.get(i));
        }

        assertThat(ImageArchive.files(rig.bench.disk)).hasSize(fitting);
        assertThat(rig.recorded(Kind.UPDATE, "image"))
                .containsExactly(later.get(fitting - 1).sha256());
        assertThat(rig.device.notices()).extracting(Notice::condition).contains(Condition.STORAGE);

        while (!rig.recorded(Kind.FAULT, "fault").contains("journal-full")) {
            run(rig, Bench.IMAGE);
        }
        assertThat(ImageArchive.files(rig.bench.disk)).isEmpty();
    }

    private static void run(Rig rig, ImageFile image) {
        rig.device.run(rig.device.prepare(Program.monitoring(image)));
        rig.run(Bench.Signal.QUIET, 0.1);
    }
}
