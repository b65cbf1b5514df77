package org.ictus.device.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ictus.device.run.Bench.Signal.QUIET;
import static org.ictus.device.run.Bench.Signal.SEIZURE;

import java.io.IOException;
import java.util.List;
import org.ictus.device.journal.Kind;
import org.junit.jupiter.api.Test;

class TherapyTest {
    private static final String LIGHT = """
            mode = "closed-loop"
            stimulus = { light_mw = 1, pulse_width_us = 5000, rate_hz = 20, pulses = 4, bursts = 2, burst_gap_ms = 300 }
            timing = { delay_ms = 40 }
            """;

    private final Rig rig = new Rig();

    @Test
    void biphasicPulsesAlternateTheTwoLinesFromTheMomentOfTheAlarm() throws IOException {
        rig.boot(Rig.PULSES).arm().episode();
        assertThat(rig.edges)
                .hasSize(12)
                .startsWith("A+2500000", "A-2500100", "B+2500120", "B-2500220", "A+2510000")
                .endsWith("B-2520220");
        assertThat(rig.recorded(Kind.PULSE, "nanos")).containsExactly("2500000000", "2510000000", "2520000000");
        assertThat(rig.recorded(Kind.PULSE, "secondNanos")).containsOnly("100000");
    }

    @Test
    void aTriggerComesOnceABurstAfterTheDelay() throws IOException {
        rig.boot(LIGHT).arm().episode();
        assertThat(rig.edges).containsExactly("A+2540000", "A-2541000", "A+3040000", "A-3041000");
    }

    @Test
    void aGateIsOpenFromTheFirstPulseOfABurstToTheEndOfItsLast() throws IOException {
        rig.boot(LIGHT + "output = { kind = \"gate\" }").arm().episode();
        assertThat(rig.edges).containsExactly("A+2540000", "A-2695000", "A+3040000", "A-3195000");
    }

    @Test
    void lightUsesOneLine() throws IOException {
        rig.boot(LIGHT + "output = { kind = \"pulses\" }").arm().episode();
        assertThat(rig.edges)
                .hasSize(16)
                .startsWith("A+2540000", "A-2545000", "A+2590000")
                .allMatch(e -> e.startsWith("A"));
    }

    @Test
    void monitoringDetectsAndNeverStimulatesEvenWhenArmed() throws IOException {
        rig.boot(Rig.PULSES.replace("closed-loop", "monitor")).arm().episode();
        assertThat(rig.recorded(Kind.ALARM, "channel")).containsExactly("E1");
        assertThat(rig.edges).isEmpty();
    }

    @Test
    void repeatsComeWhileTheSeizureLastsAndNoMoreThanAsked() throws IOException {
        rig.boot(Rig.PULSES.replace("refractory_s = 0", "repeats = 2, repeat_after_s = 2, refractory_s = 20"));
        rig.arm().run(QUIET, 2).run(SEIZURE, 12).run(QUIET, 6).episode().episode();

        assertThat(rig.recorded(Kind.TRAIN, "startNanos"))
                .containsExactly("2500000000", "4750000000", "7000000000", "32500000000");
        assertThat(rig.recorded(Kind.TRAIN, "episode")).containsExactly("0", "0", "0", "1");
        assertThat(rig.recorded(Kind.TRAIN, "prompt")).containsOnly("alarm");
        assertThat(rig.recorded(Kind.TRAIN_REFUSED, "cause")).containsExactly("refractory");
    }

    @Test
    void openLoopKeepsItsScheduleWhateverTheSignalDoes() throws IOException {
        rig.boot(Rig.PULSES.replace("closed-loop", "open-loop").replace("refractory_s = 0", "interval_s = 200"));
        rig.arm().episode().run(QUIET, 600);
        assertThat(rig.recorded(Kind.TRAIN, "startNanos"))
                .containsExactly("200000000000", "400000000000", "600000000000");
    }

    @Test
    void aShamIsMeasuredLikeTheRealThingAndItsBlocksSurviveRestarts() throws IOException {
        String therapy = Rig.PULSES.replace("closed-loop", "sham-controlled").replace("pulses = 3", "pulses = 250")
                + "sham = { seed = 3 }";
        for (int life = 0; life < 4; life++) {
            rig.boot(therapy).arm().run(QUIET, 40).episode().episode().episode().shutDown();
        }
        List<String> arms = rig.recorded(Kind.TRAIN, "arm");
        for (int block = 0; block < 12; block += 4) {
            assertThat(arms.subList(block, block + 4))
                    .containsExactlyInAnyOrder("sham", "sham", "stimulation", "stimulation");
        }
        assertThat(rig.edges).hasSize(6 * 250 * 4);
        // Blanked from 2.5 s to 5.25 s, a detection cannot end at 5.25 s as an unblanked one would.
        assertThat(rig.recorded(Kind.DETECTION_ENDED, "frame").stream().map(frame -> Long.parseLong(frame) % 1000))
                .hasSize(12)
                .containsOnly(625L);
    }

    @Test
    void theBlockSizeChangesNeitherEdgesNorRecords() throws IOException {
        Rig large = new Rig();
        large.blockFrames = 64;
        for (Rig each : List.of(rig, large)) {
            each.boot(LIGHT + "output = { kind = \"pulses\" }").arm().episode().episode();
            // An arming names its profile, and the block size is part of that.
            each.confirmed.forEach(record -> record.remove(List.of("terms", "arming")));
        }
        assertThat(large.edges).isNotEmpty().isEqualTo(rig.edges);
        assertThat(large.confirmed).isEqualTo(rig.confirmed);
    }

    @Test
    void aNewProgramWaitsForTheTrainAndDisarms() throws IOException {
        rig.boot(Rig.PULSES.replace("pulses = 3", "pulses = 100"))
                .arm()
                .run(QUIET, 2)
                .run(SEIZURE, 1);
        rig.device.run(rig.device.prepare(rig.program(Rig.PULSES)));
        rig.run(QUIET, 7).episode();

        assertThat(rig.edges).hasSize(400);
        assertThat(rig.recorded(Kind.DISARMED, "cause")).containsExactly("program-changed");
        assertThat(rig.recorded(Kind.FAULT, "fault")).isEmpty();
        assertThat(rig.recorded(Kind.TRAIN_REFUSED, "cause")).containsExactly("disarmed");
    }
}
