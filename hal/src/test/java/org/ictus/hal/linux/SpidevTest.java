package org.ictus.hal.linux;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ictus.hal.linux.Checks.assertAllocatesNothing;
import static org.ictus.hal.linux.Checks.assertFault;

import com.sun.jna.Pointer;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.ictus.hal.port.SpiBus;
import org.ictus.hal.port.SpiMessage;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@EnabledOnOs(OS.LINUX)
class SpidevTest {
    private static final String DEVICE = "/dev/spidev0.0";

    @TempDir
    Path root;

    private final FakeSpidev spidev = new FakeSpidev();

    /** Follows spidev_message on arm64, with a chip that answers each byte with its complement. */
    private static final class FakeSpidev extends FakeDevices {
        final List<ByteBuffer> calls = new ArrayList<>();
        final List<Integer> bytesEachSelection = new ArrayList<>();
        int bufsiz = 4096;
        int error;
        private int selectedBytes;

        @Override
        int answer(String name, int request, ByteBuffer argument) {
            if (error != 0) {
                return -error;
            }
            if ((request & 0xC000FFFF) != 0x40006B00) {
                log.add("%08X %s".formatted(request, Checks.hex(argument, 0, argument.capacity())));
                return 0;
            }
            calls.add(argument);
            int total = 0;
            int used = 0;
            for (int at = 0; at < argument.capacity(); at += 32) {
                int length = argument.getInt(at + 16);
                used += (length + 127) & ~127;
                if (used > bufsiz) {
                    return -90;
                }
                for (int i = 0; i < length; i++) {
                    byte sent = new Pointer(argument.getLong(at)).getByte(i);
                    new Pointer(argument.getLong(at + 8)).setByte(i, (byte) ~sent);
                }
                total += length;
                selectedBytes += length;
                if ((argument.get(at + 27) != 0) != (at + 32 == argument.capacity())) {
                    bytesEachSelection.add(selectedBytes);
                    selectedBytes = 0;
                }
            }
            return total;
        }
    }

    private SpiBus bus() {
        return spidev.ports(root).openSpi(DEVICE, 0, 1_000_000);
    }

    @Test
    void setsModeWordSizeAndSpeedAndClosesWithThePorts() {
        try (LinuxPorts ports = spidev.ports(root)) {
            ports.openSpi(DEVICE, 3, 1_000_000);
        }
        assertThat(spidev.log).containsExactly("40016B01 03", "40016B03 08", "40046B04 40420F00", "close " + DEVICE);
    }

    @Test
    void aTransferHasTheDocumentedBytes() {
        bus().prepare(2, 3).exchange(new byte[6], new byte[6]);
        assertThat(Checks.hex(spidev.calls.get(0), 16, 16)).isEqualTo("0300000040420F000000080100000000");
        assertThat(Checks.hex(spidev.calls.get(0), 48, 16)).isEqualTo("0300000040420F000000080000000000");
    }

    @ParameterizedTest
    @CsvSource({
        "4096, 1, 27, 1",
        "4096, 32, 2, 1",
        "4096, 33, 2, 2",
        "4096, 17, 129, 2",
        "4096, 2, 4096, 2",
        "65536, 511, 2, 1",
        "65536, 512, 2, 2",
        "65536, 1023, 2, 3"
    })
    void everyTransferGoesOnceInItsOwnSelection(int bufsiz, int transfers, int bytesEach, int calls)
            throws IOException {
        spidev.bufsiz = bufsiz;
        Path parameters = Files.createDirectories(root.resolve("sys/module/spidev/parameters"));
        Files.writeString(parameters.resolve("bufsiz"), bufsiz + "\n");
        byte[] sent = new byte[transfers * bytesEach];
        new Random(transfers).nextBytes(sent);
        byte[] received = new byte[sent.length];

        assertThat(bus().prepare(transfers, bytesEach).exchange(sent, received)).isTrue();

        for (int i = 0; i < sent.length; i++) {
            assertThat(received[i]).isEqualTo((byte) ~sent[i]);
        }
        assertThat(spidev.bytesEachSelection).hasSize(transfers).containsOnly(bytesEach);
        assertThat(spidev.calls).hasSize(calls);
    }

    @Test
    void aTransferLongerThanTheBufferIsRefused() {
        assertFault(() -> bus().prepare(1, 4097), DEVICE, "spidev.bufsiz=4224");
    }

    @Test
    void aFailedOrClosedBusReturnsFalse() {
        LinuxPorts ports = spidev.ports(root);
        SpiMessage message = ports.openSpi(DEVICE, 0, 1_000_000).prepare(1, 2);
        spidev.error = 5;
        assertThat(message.exchange(new byte[2], new byte[2])).isFalse();
        spidev.error = 0;
        ports.close();
        assertThat(message.exchange(new byte[2], new byte[2])).isFalse();
    }

    @Test
    void refusalsNameTheMendAndLeaveNothingOpen() {
        assertFault(() -> spidev.ports(root).openSpi(DEVICE, 4, 1), "mode from 0 to 3");
        spidev.error = 22;
        assertFault(this::bus, DEVICE, "refused mode 0");
        spidev.openErrors.put(DEVICE, 13);
        assertFault(this::bus, DEVICE, "usermod -aG spi");
        assertThat(spidev.openFiles).isEmpty();
    }

    @Test
    @Tag("not-under-qemu")
    void theRealKernelTellsMissingFromWrongFromTaken() throws IOException {
        String file = root.resolve("spidev").toString();
        try (LinuxPorts ports = new LinuxPorts()) {
            assertFault(() -> ports.openSpi(file, 0, 1), file + " is missing", "do_spi 0");
            Files.createFile(Path.of(file));
            assertFault(() -> ports.openSpi(file, 0, 1), file + " is not an SPI device");
            OpenDescriptor other = OpenDescriptor.openLocked(new SystemCalls(), DeviceKind.SPI, file);
            assertFault(() -> ports.openSpi(file, 0, 1), file + " is in use");
            other.close();
        }
    }

    @Test
    void anExchangeAllocatesNothingOnItsWayThroughJna() throws IOException {
        SystemCalls agreeable = new SystemCalls() {
            @Override
            int ioctl(int fd, int request, ByteBuffer argument) {
                return super.ioctl(fd, request, argument) < 0 ? argument.capacity() / 16 : -1;
            }
        };
        try (Spidev bus =
                new Spidev(agreeable, Files.createFile(root.resolve("f")).toString(), 0, 1, 4096)) {
            SpiMessage message = bus.prepare(40, 2);
            byte[] bytes = new byte[80];
            assertThat(message.exchange(bytes, bytes)).isTrue();
            assertAllocatesNothing(() -> message.exchange(bytes, bytes));
        }
    }
}
