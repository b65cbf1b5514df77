package org.ictus.device.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.ictus.device.run.Bench.Signal.QUIET;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.InputStream;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.ictus.device.file.ImageFile;
import org.ictus.device.journal.Kind;
import org.ictus.device.loop.Program;
import org.ictus.device.profile.JournalSettings;
import org.ictus.device.update.Updater;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class UpdateTest {
    private static final ImageFile FIRST = Bench.image(2001);
    private static final ImageFile OLD = Bench.image(2002);
    private static final ImageFile NEW = Bench.image(2003);

    private Rig rig = new Rig();
    private Updater updater;

    /** What a host or the clock does to a device that runs {@link #OLD}, and what it leaves running. */
    enum Story {
        FLASH_AND_CONFIRM(NEW),
        TRIAL_RUNS_OUT(OLD),
        RESTART_ON_TRIAL(OLD),
        ROLL_BACK(FIRST);

        private final ImageFile end;

        Story(ImageFile end) {
            this.end = end;
        }
    }

    @ParameterizedTest
    @EnumSource
    void aCutAtAnyWriteLeavesTheWholeOldProgramOrTheWholeNew(Story story) throws IOException {
        Set<String> outcomes = new HashSet<>();
        boolean cut = true;
        for (int writes = 0; cut; writes++) {
            // Each seed tears what was not synced in its own way; the first is a kill that loses nothing.
            for (int seed = 0; seed < 12; seed++) {
                withTwoProgramsFlashed(seed);
                rig.bench.disk.killAfter(writes);
                try {
                    play(story);
                    cut = false;
                } catch (FaultyStorage.Killed expected) {
                    rig.bench.powerOff(0);
                }
                rig.bench.disk.killAfter(Long.MAX_VALUE / 2);
                if (seed > 0) {
                    rig.bench.disk.cutPower();
                }
                String first = bootAndDescribe();
                assertThat(first)
                        .isIn(cut ? List.of(describe(OLD), describe(story.end)) : List.of(describe(story.end)));
                rig.bench.disk.cutPower();
                assertThat(bootAndDescribe()).as("the same after another cut").isEqualTo(first);
                outcomes.add(first);
            }
        }
        assertThat(outcomes).contains(describe(OLD), describe(story.end));
    }

    @Test
    void aProgramThatFailsACheckChangesNothingNotEvenTheSpareSlot() throws IOException {
        withTwoProgramsFlashed(0);
        byte[] damaged = NEW.bytes();
        damaged[60] ^= 1;
        assertThatThrownBy(() -> updater.install(damaged, "")).hasMessageContaining("corrupted");
        assertThatThrownBy(() -> updater.install(NEW.bytes(), Rig.PULSES.replace("ua = 100,", "ua = 900,")))
                .hasMessageContaining("above the profile's limit");

        assertThat(updater.previousImage()).contains(FIRST.sha256());
        assertThat(bootAndDescribe()).isEqualTo(describe(OLD));
    }

    @Test
    void anImageThatNeedsTooMuchMemoryIsRefused() throws IOException {
        rig.journal = new JournalSettings(1 << 30, 2000, 1, false);
        boot();
        assertThatThrownBy(() -> updater.install(NEW.bytes(), ""))
                .hasMessageContainingAll("needs 2 MB", "profile's 1 MB");
    }

    @Test
    void soIsOneThatJavasHeapCouldNotHoldTwice() throws IOException {
        // A frame of the one channel takes 6 bytes.
        long seconds = Runtime.getRuntime().maxMemory() / 2 / 6 / Bench.RATE_HZ;
        assumeTrue(seconds * Bench.RATE_HZ < Integer.MAX_VALUE / 2, "this heap is larger than any clip");
        rig.journal = new JournalSettings(1 << 30, (int) seconds, 1, false);
        rig.memoryBytes = Long.MAX_VALUE;
        boot();
        assertThatThrownBy(() -> updater.install(NEW.bytes(), "")).hasMessageContaining("ICTUS_JAVA_OPTS=-Xmx");
    }

    @Test
    void fallingBackFromADamagedSlotIsAProblemUntilTheNextFlash() throws IOException {
        withTwoProgramsFlashed(0);
        byte[] stored = rig.bench.disk.read("slot-b");
        stored[60] ^= 1;
        rig.bench.disk.delete("slot-b");
        rig.bench.disk.append("slot-b", stored);

        assertThat(bootAndDescribe()).isEqualTo(describe(FIRST));
        assertThat(updater.problem()).contains("damaged", "may be older");
        assertThat(rig.device.notices()).hasSize(1);
        // What a flash of the image that already runs comes to.
        updater.confirm();
        assertThat(updater.problem()).isEmpty();
        assertThat(rig.run(QUIET, 1).device.notices()).isEmpty();
    }

    @Test
    void aFirstImageThatIsNotConfirmedLeavesNone() throws IOException {
        boot();
        play(Story.TRIAL_RUNS_OUT);
        assertThat(updater.program()).isEmpty();
        assertThat(rig.device.loop().session()).isEmpty();
        assertThat(rig.recorded(Kind.UPDATE, "step")).containsExactly("trial", "reverted");
    }

    @Test
    void aStoredTherapyPastLimitsThatWereLoweredGivesWayToMonitoring() throws IOException {
        boot();
        updater.install(NEW.bytes(), Rig.PULSES.replace("refractory_s = 0", "repeats = 5"));
        updater.confirm();
        rig.trainsPerHour = 2;
        boot();
        rig.arm().episode();
        assertThat(rig.recorded(Kind.ALARM, "channel")).containsExactly("E1");
        assertThat(rig.edges).isEmpty();
        assertThat(updater.problem()).contains("only monitors", "most trains in an hour is 6");
        assertThat(updater.holds(updater.program().orElseThrow().fingerprint())).isFalse();
    }

    @Test
    void theStoredSampleOfVersionOneStillBoots() throws IOException {
        try (InputStream in = getClass().getResourceAsStream("version-1/slot-a")) {
            rig.bench.disk.append("slot-a", in.readAllBytes());
        }
        boot();
        assertThat(updater.program().orElseThrow().therapy().text()).isEqualTo(Rig.PULSES);
    }

    private void play(Story story) throws IOException {
        if (story == Story.ROLL_BACK) {
            updater.rollBack();
        } else {
            updater.install(NEW.bytes(), therapy(NEW));
            rig.run(QUIET, 1);
            assertThat(updater.proven()).isTrue();
        }
        switch (story) {
            case FLASH_AND_CONFIRM -> updater.confirm();
            case RESTART_ON_TRIAL -> boot();
            default -> {
                rig.run(QUIET, Updater.TRIAL_SECONDS);
                updater.tick();
            }
        }
        rig.run(QUIET, 1);
    }

    private void withTwoProgramsFlashed(int seed) throws IOException {
        rig = new Rig(seed);
        boot();
        for (ImageFile image : List.of(FIRST, OLD)) {
            updater.install(image.bytes(), therapy(image));
            updater.confirm();
            rig.run(QUIET, 1);
        }
    }

    private void boot() throws IOException {
        rig.device = new Device("bench", rig.bench, rig.profile(), rig.confirmed::add);
        updater = new Updater(rig.device, rig.bench);
    }

    private String bootAndDescribe() throws IOException {
        boot();
        rig.run(QUIET, 1);
        Program program = rig.device.loop().session().orElseThrow().program();
        assertThat(rig.device.loop().gauges().armed()).isFalse();
        return program.image().sha256() + program.therapy().text();
    }

    private static String describe(ImageFile image) {
        return image.sha256() + therapy(image);
    }

    private static String therapy(ImageFile image) {
        return Rig.PULSES + "# for " + image.sha256();
    }
}
