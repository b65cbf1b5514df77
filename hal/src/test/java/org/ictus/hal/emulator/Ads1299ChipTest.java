package org.ictus.hal.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ictus.hal.emulator.Talk.send;
import static org.ictus.hal.emulator.Talk.steady;
import static org.ictus.hal.emulator.Talk.waitMicros;

import org.ictus.hal.Clock;
import org.ictus.hal.InputLine;
import org.ictus.hal.port.SpiBus;
import org.ictus.hal.sim.SimulatedClock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class Ads1299ChipTest {
    private static final double COUNT_VOLTS = 4.5 / 24 / (1 << 23);
    private static final String READ = "00".repeat(27);
    private static final String FRAME = "C000007FFFFF800000FFFFFF0003E8" + "00".repeat(12);

    private final Clock clock = new SimulatedClock();
    private final EmulatedPorts ports = EmulatedPorts.ads1299(
            clock, steady(1, -1, -COUNT_VOLTS, 1000 * COUNT_VOLTS), Flaws.NONE.with(Flaw.DRIFT_PPM, 2000), 7);
    private final SpiBus bus = ports.openSpi("spi", 1, 4_000_000);
    private final InputLine drdy = ports.openInput(7);

    @Test
    void registersAnswerOnlyAfterPowerUpAndOutsideContinuousReading() {
        send(bus, "11");
        waitMicros(clock, 128_000);
        assertThat(send(bus, "200000")).isEqualTo("000000");
        send(bus, "06 11");
        waitMicros(clock, 9);
        assertThat(send(bus, "200000")).isEqualTo("000000");
        send(bus, "11");
        assertThat(send(bus, "2005000000000000")).isEqualTo("00003E96C0600061");
        assertThat(send(ports.openSpi("spi", 1, 8_000_000), "200000")).isEqualTo("000000");
    }

    @Test
    void theDocumentedStartUpGivesTheDocumentedFrame() {
        start("E0", 150_000, "60");
        assertThat(nextFrame()).isEqualTo(FRAME);
        assertThat(drdy.active()).isTrue();
        send(bus, "11");
        assertThat(send(bus, "12" + READ)).isEqualTo("00" + FRAME);
    }

    @ParameterizedTest
    @CsvSource({"60, 150000, 60, 7FFFFF", "E0, 150000, 61, 000000", "E0, 150000, 50, 0001F4", "E0, 58800, 60, 0007D0"})
    void theCountFollowsReferenceInputAndGain(String config3, int waitMicros, String setting, String code) {
        start(config3, waitMicros, setting);
        assertThat(Integer.parseInt(nextFrame().substring(24, 30), 16))
                .isCloseTo(Integer.parseInt(code, 16), within(10));
    }

    @Test
    void framesComeByItsOwnOscillator() {
        start("E0", 150_000, "60");
        nextFrame();
        long firstNanos = clock.nowNanos();
        for (int frame = 0; frame < 250; frame++) {
            nextFrame();
        }
        assertThat((double) (clock.nowNanos() - firstNanos)).isCloseTo(1e9 / 1.002, within(10_000.0));
    }

    @ParameterizedTest
    @EnumSource(names = {"SILENT", "BROWN_OUT"})
    void faultsStopDrdy(Fault fault) {
        start("E0", 150_000, "60");
        ports.inject(fault);
        waitMicros(clock, 500_000);
        assertThat(drdy.active()).isTrue();
    }

    private void start(String config3, int referenceMicros, String setting) {
        waitMicros(clock, 128_000);
        send(bus, "06");
        waitMicros(clock, 9);
        send(bus, "11");
        send(bus, "4300" + config3);
        waitMicros(clock, referenceMicros);
        send(bus, "410096");
        send(bus, "4507" + setting.repeat(8));
        send(bus, "08 10");
    }

    private String nextFrame() {
        for (int poll = 0; poll < 2000 && drdy.active(); poll++) {
            waitMicros(clock, 10);
        }
        assertThat(drdy.active()).isFalse();
        return send(bus, READ);
    }
}
