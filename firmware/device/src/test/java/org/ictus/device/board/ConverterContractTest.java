package org.ictus.device.board;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import org.ictus.hal.Tally;
import org.ictus.hal.emulator.Fault;
import org.ictus.hal.emulator.Flaw;
import org.ictus.hal.emulator.Flaws;
import org.ictus.hal.port.HardwareFault;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the control loop relies on, required of every driver, each on its built-in profile and its emulated chip. */
@ParameterizedClass(name = "{0}")
@ValueSource(strings = {"mcp3208", "ad7606", "rhd2132", "rhd2216", "ads1299", "intan-rhx", "usb-serial"})
class ConverterContractTest {
    @Parameter
    private String profile;

    @Test
    void everyFrameComesOnceInOrderOnTheRightChannelAtItsTrueTime() {
        Jig jig = settled(Flaws.NONE);
        Jig.Take take = jig.read(2);

        assertThat(take.frames()).isCloseTo(2L * jig.rateHz(), within((long) jig.profile.blockFrames() + 128));
        assertThat(take.skippedFrames()).isZero();
        assertThat(take.errorMicrovolts()).isLessThan(tolerance());
        assertThat(take.staleNanos()).isLessThan(profile.equals("intan-rhx") ? 12_000_000 : 2_000_000);
        assertThat(jig.rig.acquisition().tally().lostFrames()).isZero();
    }

    @Test
    void theTrueRateIsMeasuredAndDriftNeverAddsUp() {
        Jig jig = settled(Flaws.NONE.with(Flaw.DRIFT_PPM, -500));
        Tally before = jig.rig.acquisition().tally();
        Jig.Take take = jig.read(10);

        double expectedPpm = jig.rig.hardware().hookup().pacedByBoard() ? 0 : -500;
        double rateHz = jig.rig.acquisition().tally().rateHzSince(before).orElseThrow();
        assertThat(1e6 * (rateHz / jig.rateHz() - 1)).isCloseTo(expectedPpm, within(30.0));
        assertThat(take.skippedFrames()).isZero();
        assertThat(take.errorMicrovolts()).isLessThan(tolerance());
    }

    @ParameterizedTest
    @EnumSource(names = {"BUS_ERROR", "DISCONNECT", "DATA_STUCK_HIGH"})
    void aFaultLosesFramesWhichAreCountedAndThenTheSignalComesBack(Fault fault) {
        assumeTrue(fault != Fault.DATA_STUCK_HIGH || !profile.equals("ad7606"), "reads as a flat signal");
        Jig jig = settled(Flaws.NONE);
        jig.ports.inject(fault);
        jig.read(0.05);
        assertThat(jig.read(1.5).frames()).isZero();
        jig.ports.clear();

        long skipped = jig.read(3).skippedFrames();
        assertThat(skipped).isBetween(3L * jig.rateHz() / 2, 4L * jig.rateHz());
        assertThat(jig.rig.acquisition().tally().lostFrames()).isEqualTo(skipped);
        assertRecovered(jig);
    }

    @Test
    void aConverterThatLostItsPowerIsSetUpAgain() {
        Jig jig = settled(Flaws.NONE);
        jig.ports.inject(Fault.BROWN_OUT);
        jig.read(4);
        assertRecovered(jig);
    }

    @Test
    void aBoardThatFrozeSkipsToThePresentOrCatchesUp() {
        Jig jig = settled(Flaws.NONE);
        Tally before = jig.rig.acquisition().tally();
        jig.wallClock.sleepUntil(jig.wallClock.nowNanos() + 500_000_000);
        Jig.Take take = jig.read(0.5);

        assertThat(take.frames() + take.skippedFrames()).isCloseTo(jig.rateHz(), withinPercentage(2));
        assertThat(jig.rig.acquisition().tally().lostFrames() - before.lostFrames())
                .isEqualTo(take.skippedFrames());
        assertThat(jig.read(1).errorMicrovolts()).isLessThan(tolerance());
    }

    @Test
    void aReaderThatFellBehindSeesAGapAndNoOverwrittenFrame() {
        Jig jig = settled(Flaws.NONE);
        jig.rig.acquisition().clock().sleepUntil(jig.wallClock.nowNanos() + 9_000_000_000L);
        Jig.Take take = jig.read(0.5);

        assertThat(take.skippedFrames()).isCloseTo(9L * jig.rateHz(), withinPercentage(1));
        assertThat(take.errorMicrovolts()).isLessThan(tolerance());
    }

    @Test
    void anAbsentConverterIsNamedInOneSentence() {
        Fault absence = profile.equals("ad7606") ? Fault.SILENT : Fault.DATA_STUCK_LOW;
        assertThatThrownBy(() -> new Jig(profile, Flaws.NONE, absence))
                .isInstanceOf(HardwareFault.class)
                .hasMessageMatching(".*(MCP3208|AD7606|Intan|ADS1299|RHX|ttyACM0).*; .*");
    }

    @Test
    void samplingAndReadingAllocateNothing() {
        Jig jig = settled(Flaws.NONE.with(Flaw.NOISE_COUNTS, 1));
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long[] allocated = new long[5];
        for (int round = 0; round < allocated.length; round++) {
            long before = threads.getCurrentThreadAllocatedBytes();
            for (int read = 0; read < 100; read++) {
                jig.adc.read(jig.block, Long.MAX_VALUE);
            }
            allocated[round] = threads.getCurrentThreadAllocatedBytes() - before;
        }
        // The JVM may resolve a string in any one round; an allocation of ours would show in all.
        assertThat(allocated).contains(0L);
    }

    private Jig settled(Flaws flaws) {
        Jig jig = new Jig(profile, flaws);
        jig.read(jig.rig.hardware().hookup().settleSeconds());
        return jig;
    }

    private void assertRecovered(Jig jig) {
        jig.read(jig.rig.hardware().hookup().settleSeconds());
        Jig.Take take = jig.read(1);
        assertThat(take.frames()).isCloseTo(jig.rateHz(), withinPercentage(2));
        assertThat(take.errorMicrovolts()).isLessThan(tolerance());
    }

    /**
     * The sine moves 15.7 µV in a millisecond, which bounds what a frame's time may be off by. The RHD's high-pass of
     * about 1 Hz turns it by a fifth of a radian. A wrong channel or a wrong sign would be off by 140 µV or more.
     */
    private double tolerance() {
        return switch (profile) {
            case "mcp3208", "ad7606" -> 0.5;
            case "rhd2132", "rhd2216" -> 130;
            default -> 16;
        };
    }
}
