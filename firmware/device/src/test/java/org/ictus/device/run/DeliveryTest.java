package org.ictus.device.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ictus.device.run.Bench.Signal.QUIET;
import static org.ictus.device.run.Bench.Signal.SEIZURE;

import java.io.IOException;
import org.ictus.core.safety.Limits;
import org.ictus.device.journal.Kind;
import org.junit.jupiter.api.Test;

/** Trains on a board whose edges are late. */
class DeliveryTest {
    private static final String AT_DUTY_LIMIT = """
            mode = "closed-loop"
            output = { kind = "pulses" }
            stimulus = { light_mw = 5, pulse_width_us = 25000, rate_hz = 20, pulses = 20 }
            """;

    private final Rig rig = new Rig();

    @Test
    void atTheDutyLimitALongPulseLengthensTheGapAndTheTrainIsWhole() throws IOException {
        rig.bench.freezeNanos = () -> rig.high[0] ? 40_000 : 0;
        rig.boot(AT_DUTY_LIMIT).arm().episode();

        // 25.04 ms is half of 50.08 ms.
        assertThat(rig.edges).hasSize(40).startsWith("A+2500000", "A-2525040", "A+2550080", "A-2575120");
        assertThat(rig.recorded(Kind.TRAIN_ENDED, "cut")).containsExactly("none");
    }

    @Test
    void theSecondPhaseIsAsLongAsTheFirstWas() throws IOException {
        rig.bench.freezeNanos = () -> rig.high[0] && rig.edges.size() == 1 ? 150_000 : 0;
        rig.boot(Rig.PULSES).arm().episode();

        assertThat(rig.recorded(Kind.PULSE, "firstNanos")).containsExactly("250000", "100000", "100000");
        assertThat(rig.recorded(Kind.PULSE, "secondNanos")).containsExactly("250000", "100000", "100000");
    }

    @Test
    void aLongSecondPhaseIsMadeUpForInTheNextPulsesAndWhatIsLeftIsRecorded() throws IOException {
        rig.bench.freezeNanos = () -> rig.high[1] && rig.edges.size() == 3 ? 130_000 : 0;
        rig.boot(Rig.PULSES).arm().episode();

        // No phase is less than half as long as planned, which leaves 30 µs of 100 µA.
        assertThat(rig.recorded(Kind.PULSE, "secondNanos")).containsExactly("230000", "50000", "50000");
        assertThat(rig.recorded(Kind.TRAIN_ENDED, "netPicocoulombs")).containsExactly("-3000");
    }

    @Test
    void aTrainEndsOnceItsNetChargeIsMoreThanOnePhaseMayCarry() throws IOException {
        rig.bench.freezeNanos = () -> rig.high[1] ? 150_000 : 0;
        rig.boot(Rig.PULSES.replace("pulses = 3", "pulses = 9")).arm().episode();

        // 150, 250 and then 350 µs too many, where the charge density allows 256.
        assertThat(rig.recorded(Kind.TRAIN_ENDED, "pulses")).containsExactly("3");
        assertThat(rig.recorded(Kind.TRAIN_ENDED, "cut")).containsExactly("net-charge");
    }

    @Test
    void aShamThatRunsOverIsCutAndDisarmsAsARealTrainDoes() throws IOException {
        rig.boot(Rig.PULSES.replace("closed-loop", "sham-controlled") + "sham = { seed = 1 }");
        rig.bench.freezeNanos = () -> 900_000;
        for (int episode = 0; episode < 4; episode++) {
            rig.arm().episode();
        }

        assertThat(rig.recorded(Kind.TRAIN, "arm"))
                .containsExactlyInAnyOrder("sham", "sham", "stimulation", "stimulation");
        assertThat(rig.recorded(Kind.TRAIN_ENDED, "cut")).containsExactly("late", "late", "late", "late");
        assertThat(rig.recorded(Kind.DISARMED, "cause")).hasSize(4).containsOnly("pulse-overrun");
    }

    @Test
    void aTestIsRefusedDuringAnEpisodeWhoseRepeatsGoOn() throws IOException {
        rig.boot(Rig.PULSES.replace("refractory_s = 0", "repeats = 2, repeat_after_s = 3"));
        rig.arm().run(QUIET, 2).run(SEIZURE, 0.51).device.loop().requestTest();
        rig.run(SEIZURE, 2).device.loop().requestTest();
        rig.run(SEIZURE, 8).run(QUIET, 5).device.loop().requestTest();
        rig.run(QUIET, 1);

        assertThat(rig.recorded(Kind.TRAIN_REFUSED, "cause")).containsExactly("rest", "episode");
        assertThat(rig.recorded(Kind.TRAIN, "prompt")).containsExactly("alarm", "alarm", "alarm", "test");
    }

    @Test
    void aScheduleExactlyAtTheRestLimitLosesNoTrainAfterALateOne() throws IOException {
        rig.trainsPerHour = 20_000;
        rig.trainsPerDay = 20_000;
        // 5 s is a train of 3.995 s, the rest of 1 s and the lateness of 5 ms.
        rig.boot("""
                mode = "open-loop"
                stimulus = { light_mw = 1, pulse_width_us = 100, rate_hz = 200, pulses = 799 }
                timing = { interval_s = 5 }
                """);
        rig.bench.freezeNanos = () -> rig.bench.trueNanos() == 5 * Bench.SECOND ? 300_000 : 0;
        rig.arm().run(QUIET, 16);

        assertThat(rig.recorded(Kind.TRAIN, "startNanos")).containsExactly("5000300000", "10000300000", "15000300000");
    }

    @Test
    void continuousLightIsOneUnbrokenPulse() throws IOException {
        rig.light = new Limits.Light(new Limits.Exposure(10_000_000, 10_000_000, 10_000), 31_400, 10_000, 250_000);
        rig.boot("""
                mode = "closed-loop"
                output = { kind = "gate" }
                stimulus = { light_mw = 5, continuous_s = 10 }
                """);
        rig.arm().episode().run(QUIET, 5);

        assertThat(rig.edges).containsExactly("A+2500000", "A-12500000");
    }
}
