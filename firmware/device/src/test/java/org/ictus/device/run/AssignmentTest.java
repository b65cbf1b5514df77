package org.ictus.device.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.ictus.device.attention.Condition;
import org.ictus.device.attention.Notice;
import org.ictus.device.file.ImageFile;
import org.ictus.device.journal.Journal;
import org.ictus.device.journal.Kind;
import org.ictus.device.update.Updater;
import org.junit.jupiter.api.Test;

class AssignmentTest {
    private static final ImageFile RAT7 = Bench.imageOf("rat7");
    private static final ImageFile RAT8 = Bench.imageOf("rat8");

    private Rig rig = new Rig();
    private Updater updater;

    @Test
    void anotherSubjectsImageIsRefusedAtAFlashARollbackAndAStart() throws IOException {
        start("RAT7");
        flash(RAT7);
        assertThatThrownBy(() -> flash(RAT8)).hasMessageContaining("is rat8's, but the device is assigned to RAT7");

        assign("rat8");
        assertThat(running()).isEqualTo("none");
        assertThat(rig.device.notices()).extracting(Notice::condition).containsExactly(Condition.OTHER);
        restart("");
        assertThat(running()).isEqualTo("none");
        assertThat(updater.problem()).contains("the image is rat7's");

        flash(RAT8);
        assertThatThrownBy(updater::rollBack).hasMessageContaining("the image is rat7's");
        assertThat(running()).isEqualTo("rat8");
    }

    @Test
    void aTrialThatIsUndoneDoesNotBringTheOldSubjectsImageBack() throws IOException {
        start("rat7");
        flash(RAT7);
        assign("rat8");
        updater.install(RAT8.bytes(), "");
        rig.run(Bench.Signal.QUIET, Updater.TRIAL_SECONDS + 1);
        updater.tick();
        rig.run(Bench.Signal.QUIET, 1);

        assertThat(running()).isEqualTo("none");
    }

    @Test
    void assigningDisarmsAndIsRecordedBetweenTheTwoSessions() throws IOException {
        start("");
        flash(RAT7);
        rig.arm().run(Bench.Signal.SEIZURE, 3);
        rig.confirmed.clear();
        assign("rat7");

        assertThat(rig.confirmed.stream().map(record -> record.path("kind").asText()))
                .containsSubsequence("disarmed", "assigned", "program")
                .containsSubsequence("detection-ended", "assigned");
        assertThat(rig.recorded(Kind.DISARMED, "cause")).containsExactly("assigned");
        assertThat(rig.recorded(Kind.ASSIGNED, "subject")).containsExactly("rat7");
        assertThat(running()).isEqualTo("rat7");
        assertThat(rig.device.notices()).isEmpty();
    }

    @Test
    void anImageThatNamesNobodyStaysWithTheFirstSubjectOnly() throws IOException {
        start("");
        flash(Bench.IMAGE);
        assign("rat7");
        assign("");
        assertThat(running()).isEmpty();

        assign("rat8");
        assertThat(running()).isEqualTo("none");
        restart("");
        assertThat(running()).isEqualTo("none");
    }

    @Test
    void theLaterOfTheOptionAndTheCommandWins() throws IOException {
        start("rat7");
        assign("rat8");
        for (String option : List.of("rat7", "Rat7", "", "rat7", "rat9", "")) {
            restart(option);
        }

        assertThat(rig.recorded(Kind.BOOT, "subject"))
                .containsExactly("rat7", "rat8", "rat8", "rat8", "rat8", "rat9", "rat9");
        assertThat(rig.recorded(Kind.ASSIGNED, "previous")).containsExactly("", "rat7", "rat8");
    }

    @Test
    void theSubjectIsATermOfTheArming() throws IOException {
        rig.resumeArmed = true;
        start("");
        flash(RAT7);
        rig.arm().run(Bench.Signal.QUIET, 1);
        // Those of a device with no subject hash as they did before there were subjects.
        assertThat(new String(rig.bench.disk.read("armed.json"), StandardCharsets.UTF_8))
                .doesNotContain("subject");
        restart("");
        assertThat(rig.device.loop().gauges().armed()).isTrue();

        restart("rat7");
        assertThat(rig.recorded(Kind.DISARMED, "detail")).containsExactly("the subject has changed");
    }

    @Test
    void aCutAtAnyWriteLeavesOneSubjectAndNeverTheOthersImage() throws IOException {
        int whole = 0;
        for (int seed = 0; seed < 110; seed++) {
            rig = new Rig(seed);
            start("rat7");
            flash(seed % 2 == 0 ? RAT7 : Bench.IMAGE);
            rig.bench.disk.killAfter(seed % 11);
            boolean answered = true;
            try {
                updater.assign("rat8", "key");
                whole++;
            } catch (FaultyStorage.Killed killed) {
                answered = false;
            }
            restart("rat7");

            String subject = rig.device.assignment().subject();
            assertThat(subject).isIn(answered ? List.of("rat8") : List.of("rat7", "rat8"));
            assertThat(subject.equals("rat7") || running().equals("none")).isTrue();
        }
        assertThat(whole).isBetween(1, 30);
    }

    @Test
    void aDeviceThatHasLostItsSubjectRunsNothingUntilItIsAssigned() throws IOException {
        start("rat7");
        flash(RAT7);
        rig.bench.disk.flipBit("subject-a.json", 9);
        rig.bench.disk.flipBit("subject-b.json", 9);
        restart("rat7");
        assertThat(running()).isEqualTo("none");
        assertThat(updater.problem()).contains("run 'ictus assign' again");

        assign("rat7");
        assertThat(running()).isEqualTo("rat7");
        assertThat(rig.device.notices()).isEmpty();
    }

    @Test
    void unassigningAfterTheSubjectWasLostPassesNoImageOnToTheNext() throws IOException {
        start("rat7");
        flash(Bench.IMAGE);
        rig.bench.disk.flipBit("subject-a.json", 9);
        rig.bench.disk.flipBit("subject-b.json", 9);
        restart("");
        assign("");
        assign("rat8");

        assertThat(running()).isEqualTo("none");
    }

    @Test
    void theStoredSampleOfVersionOneIsRead() throws IOException {
        try (InputStream in = getClass().getResourceAsStream("subject-version-1.json")) {
            rig.bench.disk.append("subject-b.json", in.readAllBytes());
        }
        start("rat7");

        assertThat(rig.device.assignment().subject()).isEqualTo("rat8");
    }

    private void start(String option) throws IOException {
        rig.device =
                new Device("bench", rig.bench, rig.profile(), rig.confirmed::add, Journal.RING_ENTRIES, "1", option);
        updater = new Updater(rig.device, rig.bench);
        rig.run(Bench.Signal.QUIET, 0.1);
    }

    private void restart(String option) throws IOException {
        rig.bench.disk.cutPower();
        rig.bench.powerOff(Bench.SECOND);
        start(option);
    }

    private void flash(ImageFile image) throws IOException {
        updater.install(image.bytes(), Rig.PULSES);
        updater.confirm();
        rig.run(Bench.Signal.QUIET, 2);
    }

    private void assign(String subject) throws IOException {
        updater.assign(subject, "key");
        rig.run(Bench.Signal.QUIET, 1);
    }

    /** The subject of the image in the control loop. */
    private String running() {
        return rig.device
                .loop()
                .session()
                .map(session -> session.program().image().image().subject())
                .orElse("none");
    }
}
