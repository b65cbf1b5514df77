package org.ictus.device.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.ictus.device.run.Bench.Signal.QUIET;
import static org.ictus.device.run.Bench.Signal.SEIZURE;
import static org.mockito.Mockito.doThrow;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.verify;

import java.io.IOException;
import org.ictus.device.journal.EventReader;
import org.ictus.device.journal.Kind;
import org.ictus.hal.OutputLine;
import org.ictus.hal.Pins;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FaultTest {
    /** A gate that stays open for nine seconds, so that each fault comes while the output is on. */
    private static final String LONG_GATE = """
            mode = "closed-loop"
            output = { kind = "gate" }
            stimulus = { light_mw = 1, pulse_width_us = 1000, rate_hz = 1, pulses = 10 }
            timing = { refractory_s = 0 }
            """;

    private final Rig rig = new Rig();

    @Test
    void theStopInputEndsATrainAndMustBeReleasedBeforeArming() throws IOException {
        openTheGate();
        rig.bench.stopPressed = true;
        assertOffWithin(0.003, QUIET, "stop-input");
        rig.arm().run(QUIET, 1);
        rig.bench.stopPressed = false;
        rig.run(QUIET, 20).episode();

        assertThat(rig.recorded(Kind.ARM_REFUSED, "cause")).containsExactly("stop-input");
        assertThat(rig.edges).hasSize(2);
    }

    @ParameterizedTest
    @CsvSource({"SILENT, 0.26, adc-stall", "FLAT, 3.3, electrode-lost"})
    void aBadSignalEndsATrainAndTheTrialGoesOnOnceItIsGoodAgain(Bench.Signal bad, double seconds, String fault)
            throws IOException {
        openTheGate();
        assertOffWithin(seconds, bad, fault);
        rig.run(bad, 30).episode();
        assertThat(rig.recorded(Kind.TRAIN_REFUSED, "cause")).containsExactly("signal");
        rig.run(QUIET, 5).episode();
        assertThat(rig.recorded(Kind.TRAIN, "episode")).hasSize(2);
    }

    @Test
    void lostFramesEndATrain() throws IOException {
        openTheGate();
        rig.bench.freeze(2 * Bench.SECOND);
        assertOffWithin(0.02, QUIET, "adc-overrun");
        assertThat(rig.recorded(Kind.FAULT, "lostFrames")).contains("200");
    }

    @Test
    void aJournalThatCannotBeWrittenEndsATrainAndCatchesUpLater() throws IOException {
        openTheGate();
        rig.bench.disk.failWithChance(1);
        rig.run(QUIET, 3);
        assertThat(rig.high[0]).isFalse();
        rig.bench.disk.failWithChance(0);
        rig.run(QUIET, 3);

        assertThat(rig.recorded(Kind.DISARMED, "cause")).containsExactly("journal-failed");
        assertThat(EventReader.readAll(rig.bench.disk, record -> {})).isZero();
    }

    @Test
    void anExceptionLowersTheLinesAndIsRecorded() throws IOException {
        openTheGate();
        assertThatThrownBy(() -> rig.run(Bench.Signal.BROKEN, 1)).hasMessage("the driver broke");
        assertThat(rig.high[0]).isFalse();
        rig.device.journal().close();
        assertThat(rig.recorded(Kind.FAULT, "detail"))
                .containsExactly("java.lang.IllegalStateException: the driver broke");
        assertThat(rig.recorded(Kind.DISARMED, "cause")).containsExactly("exception");
    }

    @Test
    void aLineThatThrowsDoesNotLeaveTheOtherHigh() {
        OutputLine first = mock();
        OutputLine second = mock();
        doThrow(IllegalStateException.class).when(first).set(false);
        assertThatThrownBy(new Pins(first, second, () -> false)::allOff).isInstanceOf(IllegalStateException.class);
        verify(second).set(false);
    }

    @Test
    void aPulseThatAFreezeMadeTooLongIsRecordedAsItWasAndDisarms() throws IOException {
        rig.bench.freezeNanos = () -> rig.high[0] ? 900_000 : 0;
        rig.boot(Rig.PULSES).arm().episode().episode();

        assertThat(rig.edges).containsExactly("A+2500000", "A-2501000");
        assertThat(rig.recorded(Kind.PULSE, "firstNanos")).containsExactly("1000000");
        assertThat(rig.recorded(Kind.DISARMED, "cause")).containsExactly("pulse-overrun");
    }

    @Test
    void aDeviceStartsDisarmedUnlessItsProfileResumesTheSameProgram() throws IOException {
        rig.boot(Rig.PULSES).arm().run(QUIET, 1).shutDown();
        rig.boot(Rig.PULSES).episode().shutDown();
        assertThat(rig.edges).isEmpty();
        rig.resumeArmed = true;
        rig.boot(Rig.PULSES).arm().run(QUIET, 1).shutDown();
        rig.boot(Rig.PULSES).episode().shutDown();
        assertThat(rig.edges).hasSize(12);
        rig.boot(Rig.PULSES + "# edited").run(QUIET, 60).episode();
        assertThat(rig.edges).hasSize(12);
    }

    @Test
    void theHourlyCountSurvivesRestartsAndAnyChangeOfTheWallClock() throws IOException {
        rig.trainsPerHour = 2;
        rig.boot(Rig.PULSES).arm().episode().episode().shutDown();
        rig.bench.wallOffsetMillis = 365 * 86_400_000L;
        rig.boot(Rig.PULSES).arm().run(QUIET, 3560).episode().run(QUIET, 20).episode();

        assertThat(rig.recorded(Kind.TRAIN_REFUSED, "cause")).containsExactly("hourly-limit");
        assertThat(rig.recorded(Kind.TRAIN, "episode")).containsExactly("0", "1", "2");
    }

    @Test
    void aTrainThatACrashHidIsStillCounted() throws IOException {
        rig.trainsPerHour = 1;
        rig.boot(Rig.PULSES).arm().run(QUIET, 2);
        rig.bench.signal = SEIZURE;
        while (rig.edges.size() < 12) {
            rig.device.loop().step();
        }
        rig.bench.powerOff(0);
        rig.boot(Rig.PULSES).arm().run(QUIET, 60).episode();

        assertThat(rig.recorded(Kind.TRAIN, "episode")).isEmpty();
        assertThat(rig.recorded(Kind.TRAIN_REFUSED, "cause")).containsExactly("hourly-limit");
    }

    @Test
    void theRestAfterALineThatAFreezeKeptHighOutlastsARestart() throws IOException {
        rig.restSeconds = 20;
        openTheGate();
        rig.bench.freeze(100 * Bench.SECOND);
        rig.run(QUIET, 0.1).shutDown();
        rig.boot(LONG_GATE).arm().episode();

        assertThat(rig.recorded(Kind.TRAIN_REFUSED, "cause")).containsExactly("rest");
    }

    private void openTheGate() throws IOException {
        rig.boot(LONG_GATE).arm().run(QUIET, 2).run(SEIZURE, 1);
        assertThat(rig.high[0]).isTrue();
    }

    private void assertOffWithin(double seconds, Bench.Signal signal, String fault) {
        rig.run(signal, seconds);
        assertThat(rig.high[0]).isFalse();
        assertThat(rig.recorded(Kind.FAULT, "fault")).contains(fault);
    }
}
