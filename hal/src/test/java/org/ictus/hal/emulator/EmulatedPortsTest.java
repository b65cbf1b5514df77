package org.ictus.hal.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.ictus.hal.emulator.Talk.send;
import static org.ictus.hal.emulator.Talk.steady;
import static org.ictus.hal.emulator.Talk.waitMicros;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import org.ictus.hal.Clock;
import org.ictus.hal.InputLine;
import org.ictus.hal.OutputLine;
import org.ictus.hal.port.ByteStream;
import org.ictus.hal.port.HardwareFault;
import org.ictus.hal.port.SpiBus;
import org.ictus.hal.port.SpiMessage;
import org.ictus.hal.sim.SimulatedClock;
import org.junit.jupiter.api.Test;

class EmulatedPortsTest {
    private final Clock clock = new SimulatedClock();
    private final EmulatedPorts ports =
            EmulatedPorts.mcp3208(clock, steady(1), Flaws.NONE.with(Flaw.NOISE_COUNTS, 1), 3.3);

    @Test
    void otherLinesArePlainWires() {
        List<Boolean> seen = new ArrayList<>();
        ports.watch(17, seen::add);
        InputLine stop = ports.openInput(27);
        assertThat(stop.active()).isTrue();
        ports.drive(27, false);
        assertThat(stop.active()).isFalse();
        OutputLine stimulator = ports.openOutput(17);
        stimulator.set(true);
        assertThat(ports.level(17)).isTrue();
        assertThatThrownBy(() -> ports.openInput(17)).isInstanceOf(HardwareFault.class);
        ports.close();
        stimulator.set(true);
        assertThat(seen).containsExactly(true, false);
    }

    @Test
    void theBusCanStickOrFail() {
        SpiBus bus = ports.openSpi("spi", 0, 1_000_000);
        ports.inject(Fault.DATA_STUCK_HIGH);
        assertThat(send(bus, "07C000")).isEqualTo("FFFFFF");
        ports.inject(Fault.BUS_ERROR);
        assertThat(bus.prepare(1, 3).exchange(new byte[3], new byte[3])).isFalse();
        assertThatThrownBy(() -> bus.prepare(512, 3)).isInstanceOf(HardwareFault.class);
        assertThatThrownBy(() -> ports.openSerial("tty", 9600)).isInstanceOf(HardwareFault.class);
    }

    @Test
    void samplesThatAreDueAreTakenBeforeAWireChanges() {
        List<Long> askedNanos = new ArrayList<>();
        Voltages voltages = (channel, nanos) -> {
            askedNanos.add(nanos);
            return 0;
        };
        EmulatedPorts sender = EmulatedPorts.microcontroller(clock, voltages, Flaws.NONE, 4000, 1, 1);
        OutputLine line = sender.openOutput(17);
        waitMicros(clock, 600);
        line.set(true);
        assertThat(askedNanos).containsExactly(250_000L, 500_000L);
    }

    @Test
    void exchangesAndReadsAllocateNothing() {
        SpiMessage message = ports.openSpi("spi", 0, 1_000_000).prepare(1, 3);
        ByteStream stream = EmulatedPorts.microcontroller(clock, steady(), Flaws.NONE, 1000, 2, 1)
                .openSerial("tty", 1);
        byte[] request = {6, 0, 0};
        byte[] buffer = new byte[64];
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        // The least of several rounds, since loading and compiling the code allocate a little.
        long leastBytes = Long.MAX_VALUE;
        for (int round = 0; round < 5; round++) {
            long before = threads.getCurrentThreadAllocatedBytes();
            for (int i = 0; i < 1000; i++) {
                waitMicros(clock, 1000);
                message.exchange(request, buffer);
                stream.read(buffer, 0, buffer.length);
            }
            leastBytes = Math.min(leastBytes, threads.getCurrentThreadAllocatedBytes() - before);
        }
        assertThat(leastBytes).isZero();
    }
}
