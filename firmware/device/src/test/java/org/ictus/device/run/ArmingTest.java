package org.ictus.device.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ictus.device.run.Bench.Signal.QUIET;
import static org.ictus.device.run.Bench.Signal.SEIZURE;

import java.io.IOException;
import java.io.InputStream;
import org.ictus.device.journal.Kind;
import org.ictus.device.update.Updater;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the journal says of an arming. Whether there may be one is judged by the safety simulation. */
class ArmingTest {
    private final Rig rig = new Rig();

    @BeforeEach
    void arm() throws IOException {
        rig.resumeArmed = true;
        rig.boot(Rig.PULSES).arm().run(QUIET, 1);
    }

    @Test
    void anArmingNamesItsTermsAndSaysWhenItWasResumed() throws IOException {
        rig.shutDown();
        rig.boot(Rig.PULSES).run(QUIET, 1);

        assertThat(rig.recorded(Kind.ARMED, "resumed")).containsExactly("false", "true");
        assertThat(rig.confirmed.stream().filter(Kind.ARMED::is).map(record -> record.path("terms")))
                .allSatisfy(terms -> assertThat(terms.toString())
                        .contains(
                                Bench.IMAGE.sha256(),
                                "\"device\":\"bench\"",
                                "\"board\":\"test\"",
                                FirmwareVersion.RUNNING));
    }

    @ParameterizedTest
    @CsvSource({
        "therapy, the therapy has changed",
        "profile, the profile has changed",
        "board, the board has changed",
        "resume, the profile does not set resume_armed",
        "file, the state folder cannot show that the arming still stands"
    })
    void anArmingThatIsNotResumedEndsWithItsReason(String changed, String reason) throws IOException {
        rig.shutDown();
        switch (changed) {
            case "profile" -> rig.trainsPerHour++;
            case "board" -> rig.bench.name = "emulated test";
            case "resume" -> rig.resumeArmed = false;
            case "file" -> rig.bench.disk.flipBit("armed.json", 20);
            default -> {}
        }
        rig.boot(Rig.PULSES + (changed.equals("therapy") ? "# edited" : ""))
                .run(QUIET, 60)
                .episode();

        assertThat(rig.edges).isEmpty();
        assertThat(rig.recorded(Kind.DISARMED, "cause")).containsExactly("restart");
        assertThat(rig.recorded(Kind.DISARMED, "detail")).containsExactly(reason);
    }

    @Test
    void aStartThatDiedBeforeItsFirstTurnLeavesTheNextToSayThatTherapyEnded() throws IOException {
        rig.shutDown();
        rig.boot(Rig.PULSES).boot(Rig.PULSES).run(QUIET, 1).shutDown();
        rig.boot(Rig.PULSES).run(QUIET, 1);

        assertThat(rig.recorded(Kind.DISARMED, "cause")).containsExactly("restart");
    }

    @Test
    void aStopThatAFullDiskCannotRecordStillPreventsResuming() throws IOException {
        rig.bench.disk.limitTo(0);
        rig.device.loop().requestStop();
        rig.run(QUIET, 0.01);
        assertThat(rig.device.journal().holdsArming()).isFalse();
        rig.bench.powerOff(0);
        rig.bench.disk.limitTo(Long.MAX_VALUE);
        rig.boot(Rig.PULSES).run(QUIET, 60).episode();

        assertThat(rig.edges).isEmpty();
    }

    @Test
    void aStopThatComesAfterTheLoopHasEndedStillPreventsResuming() throws IOException {
        try (LiveDevice live = new LiveDevice(rig.device, true)) {
            live.requestShutdown();
            live.run();
            rig.device.loop().requestStop();
        }
        rig.boot(Rig.PULSES).run(QUIET, 60).episode();

        assertThat(rig.edges).isEmpty();
    }

    @Test
    void anImageOnTrialCannotBeArmedUntilItIsConfirmed() throws IOException {
        Updater updater = new Updater(rig.device, rig.bench);
        updater.install(Bench.IMAGE.bytes(), Rig.PULSES);
        rig.arm().episode();
        assertThat(rig.recorded(Kind.ARM_REFUSED, "cause")).containsExactly("image-on-trial");
        assertThat(rig.edges).isEmpty();

        updater.confirm();
        rig.arm().episode();
        assertThat(rig.edges).hasSize(12);
    }

    @Test
    void aRequestThatAFlashOvertakesDoesNotArmTheNewTherapy() {
        rig.arm().device.run(rig.device.prepare(rig.program(Rig.PULSES + "# new")));
        rig.run(QUIET, 2).run(SEIZURE, 2);

        assertThat(rig.recorded(Kind.ARM_REFUSED, "cause")).containsExactly("program-changed");
        assertThat(rig.edges).isEmpty();
    }

    @Test
    void theFileIsLeftAloneByEarlierFirmwareWhoseArmingNeverResumes() throws IOException {
        for (String segment : rig.bench.disk.list("events")) {
            rig.bench.disk.delete(segment);
        }
        try (InputStream in = getClass().getResourceAsStream("version-1/events-000000000001.jsonl")) {
            rig.bench.disk.append("events-000000000001.jsonl", in.readAllBytes());
        }
        rig.boot(Rig.PULSES).run(QUIET, 1);

        assertThat(rig.recorded(Kind.DISARMED, "detail")).containsExactly("the firmware has changed");
    }

    @Test
    void heartbeatsRepeatWhatARestartNeedsOfAnArming() throws IOException {
        rig.run(QUIET, 60).shutDown();
        rig.boot(Rig.PULSES).run(QUIET, 1);

        assertThat(rig.recorded(Kind.HEARTBEAT, "arming"))
                .containsExactly(rig.recorded(Kind.ARMED, "arming").get(0));
        assertThat(rig.recorded(Kind.ARMED, "resumed")).containsExactly("false", "true");
    }
}
