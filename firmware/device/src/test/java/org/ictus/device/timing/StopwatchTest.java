package org.ictus.device.timing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.ictus.device.profile.Profiles;
import org.ictus.hal.Adc;
import org.ictus.hal.FrameBlock;
import org.ictus.hal.linux.Doctor.Finding;
import org.ictus.hal.linux.Doctor.Status;
import org.ictus.hal.sim.IdealAdc;
import org.ictus.hal.sim.SimulatedClock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StopwatchTest {
    private static final long MILLI = 1_000_000;

    private final SimulatedClock clock = new SimulatedClock();
    private final Stopwatch watch = new Stopwatch(clock, 1000);
    private final Adc adc = watch.watch(new IdealAdc(new DrillSignal(1, 1000, second -> false), clock, 1000, 12, 1));
    private final Set<String> mishaps = new HashSet<>();
    private final FrameBlock block = new FrameBlock(1, 1);

    @Test
    void aStallCountsAgainstEveryBlockThatItHeldUp() {
        read(50);
        pass(50 * MILLI);
        read(51);

        // Blocks 1 to 49 were on time, and blocks 50 to 100 were 50 ms down to 0 ms late.
        assertThat(watch.blocks().count()).isEqualTo(100);
        assertThat(watch.blocks().nanosAt(50)).isZero();
        assertThat(watch.blocks().nanosAt(75)).isCloseTo(25 * MILLI, withinPercentage(1));
        assertThat(watch.blocks().nanosAt(100)).isCloseTo(50 * MILLI, withinPercentage(1));
        assertThat(watch.lostFrames()).isZero();
    }

    @Test
    void aTrainCountsFromWhenItsFrameWasDueAndItsEdgesFromItsBeat() {
        read(10);
        pass(300_000);
        pulse(Drill.WIDTH_NANOS);
        pass(Drill.PERIOD_NANOS - Drill.WIDTH_NANOS + 70_000);
        pulse(Drill.WIDTH_NANOS + 20_000);
        watch.set(false);

        assertThat(watch.firstTrainNanos()).isEqualTo(300_000);
        assertThat(watch.trains().count()).isOne();
        assertThat(watch.edges().count()).isEqualTo(3);
        assertThat(watch.edges().nanosAt(50)).isCloseTo(20_000, withinPercentage(1));
        assertThat(watch.edges().nanosAt(100)).isCloseTo(70_000, withinPercentage(1));
        assertThat(watch.lostPulses()).isEqualTo(Drill.PULSES - 2);
    }

    @Test
    void aLoopThatLosesFramesDoesNotFit() {
        read(10);
        pass(2000 * MILLI);
        read(10);

        // The converter's buffer overflowed, and it went on with frame 2009 in place of frame 10.
        assertThat(watch.lostFrames()).isEqualTo(1999);
        assertThat(verdict().status()).isEqualTo(Status.FAILED);
    }

    @ParameterizedTest
    @CsvSource({"100, OK", "3000, WARNING"})
    void aLoopThatKeepsUpFitsAndIsWarnedOfIfItsTrainsAreLate(long lateMicros, Status expected) {
        read(2000);
        pass(1000 * lateMicros);
        for (int i = 0; i < Drill.PULSES; i++) {
            pulse(Drill.WIDTH_NANOS);
            pass(Drill.PERIOD_NANOS - Drill.WIDTH_NANOS);
        }

        assertThat(verdict().status()).isEqualTo(expected);
        assertThat(verdict().found()).startsWith("fits");
        mishaps.add("cause=unrecorded");
        assertThat(verdict().status()).isEqualTo(Status.WARNING);
    }

    private Finding verdict() {
        Delays floor = WakeUpLatency.measure(new SimulatedClock(), MILLI, 100 * MILLI);
        List<Finding> findings = DrillAssessment.of(watch, floor, mishaps, Profiles.load("16bit-12khz"));
        return findings.get(findings.size() - 1);
    }

    private void read(int blocks) {
        for (int i = 0; i < blocks; i++) {
            adc.read(block, Long.MAX_VALUE);
        }
    }

    private void pulse(long nanos) {
        watch.set(true);
        pass(nanos);
        watch.set(false);
    }

    private void pass(long nanos) {
        clock.sleepUntil(clock.nowNanos() + nanos);
    }
}
