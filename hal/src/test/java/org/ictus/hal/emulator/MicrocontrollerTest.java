package org.ictus.hal.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ictus.hal.emulator.Talk.drain;
import static org.ictus.hal.emulator.Talk.steady;
import static org.ictus.hal.emulator.Talk.waitMicros;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.ictus.hal.Clock;
import org.ictus.hal.port.ByteStream;
import org.ictus.hal.sim.SimulatedClock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MicrocontrollerTest {
    // Frames 2 and 3, made with Python's struct, binascii.crc_hqx and zlib.crc32.
    private static final byte[] SECOND_PACKET =
            Talk.HEX.parseHex("A55A01020200D007020000000055E803FEFFE803FEFF8C1179AA");

    private final Clock clock = new SimulatedClock();
    private final EmulatedPorts ports = sender(Flaws.NONE);

    @Test
    void theFirstPacketIsCutAndTheNextIsWhole() {
        ByteStream stream = ports.openSerial("tty", 115_200);
        assertThat(nextMillisecond(stream).length).isBetween(1, SECOND_PACKET.length - 1);
        assertThat(nextMillisecond(stream)).isEqualTo(SECOND_PACKET);
    }

    @ParameterizedTest
    @CsvSource({"CORRUPT_BYTES, 26", "DROP_BYTES, 25", "SILENT, 0", "WRONG_IDENTITY, 26", "DATA_STUCK_LOW, 26"})
    void faultsSpoilPacketsUntilCleared(Fault fault, int bytes) {
        ByteStream stream = ports.openSerial("tty", 115_200);
        nextMillisecond(stream);
        ports.inject(fault);
        assertThat(nextMillisecond(stream)).hasSize(bytes).isNotEqualTo(SECOND_PACKET);
        ports.clear();
        assertThat(counter(nextMillisecond(stream))).isEqualTo(4);
    }

    @Test
    void theCounterWrapsAndRestarts() {
        EmulatedPorts wrapping = sender(Flaws.NONE.withSeed(-3));
        ByteStream stream = wrapping.openSerial("tty", 115_200);
        nextMillisecond(stream);
        assertThat(counter(nextMillisecond(stream))).isEqualTo(0xFFFF_FFFF);
        assertThat(counter(nextMillisecond(stream))).isEqualTo(1);
        wrapping.inject(Fault.BROWN_OUT);
        assertThat(counter(nextMillisecond(stream))).isZero();
    }

    @Test
    void itDriftsAndLosesWhatIsNotRead() {
        ByteStream stream = sender(Flaws.NONE.with(Flaw.DRIFT_PPM, 100)).openSerial("tty", 115_200);
        waitMicros(clock, 1_000_000_500);
        assertThat(drain(stream)).hasSize(1 << 16);
        assertThat(counter(nextMillisecond(stream))).isEqualTo(2_000_200);
    }

    private EmulatedPorts sender(Flaws flaws) {
        return EmulatedPorts.microcontroller(clock, steady(1e-3, -2e-6), flaws, 2000, 2, 1e-6);
    }

    private byte[] nextMillisecond(ByteStream stream) {
        waitMicros(clock, 1000);
        return drain(stream);
    }

    private static int counter(byte[] packet) {
        return ByteBuffer.wrap(packet).order(ByteOrder.LITTLE_ENDIAN).getInt(8);
    }
}
