package org.ictus.hal.linux;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ictus.hal.linux.Checks.assertFault;

import com.sun.jna.NativeLong;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.ictus.hal.port.ByteStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** On a pseudo-terminal, which has the same line discipline as a port. */
@EnabledOnOs(OS.LINUX)
@Tag("not-under-qemu")
class SerialPortTest extends StreamContract {
    private int master = TestLibc.C.openPty(Abi.O_RDWR | Abi.O_NOCTTY);
    private final String device = TestLibc.C.ptsname(master);

    @BeforeEach
    void unlock() {
        assertThat(TestLibc.C.unlockpt(master)).isZero();
    }

    @Override
    ByteStream open() {
        return ports.openSerial(device, 921_600);
    }

    @Override
    void peerSends(byte[] bytes) {
        assertThat(TestLibc.C.write(master, bytes, new NativeLong(bytes.length)))
                .isEqualTo(bytes.length);
    }

    @Override
    byte[] peerReceives(int bytes) {
        ByteBuffer all = ByteBuffer.allocate(bytes);
        byte[] some = new byte[bytes];
        while (all.hasRemaining()) {
            all.put(some, 0, TestLibc.C.read(master, some, new NativeLong(all.remaining())));
        }
        return all.array();
    }

    @Override
    void peerLeaves() {
        TestLibc.C.close(master);
        master = -1;
    }

    @Test
    void whatCameBeforeIsThrownAway() {
        peerSends("stale\n".getBytes(StandardCharsets.US_ASCII));
        ByteStream stream = open();
        peerSends(everyByte());
        assertThat(readFully(stream, 256)).isEqualTo(everyByte());
    }

    @Test
    void anySpeedReachesTheKernel() {
        ports.openSerial(device, 12_000_000);
        int[] termios = new int[11];
        assertThat(TestLibc.C.ioctl(master, new NativeLong(0x802C542AL, true), termios))
                .isZero();
        assertThat(termios).endsWith(12_000_000, 12_000_000);
    }

    @Test
    void aSpeedThatTheDriverReplacedIsRefused() {
        SystemCalls slow = new SystemCalls() {
            @Override
            int ioctl(int fd, int request, ByteBuffer argument) {
                if (request == Abi.TCSETS2) {
                    argument.putInt(36, 9600).putInt(40, 9600);
                }
                return super.ioctl(fd, request, argument);
            }
        };
        assertFault(() -> new SerialPort(slow, device, 5_000_000), device + " gave 9600 baud");
        open();
    }

    @Test
    void aSecondUserIsKeptOutUntilTheFirstLeaves() {
        open();
        try (LinuxPorts second = new LinuxPorts()) {
            assertFault(() -> second.openSerial(device, 9600), device + " is in use");
            ports.close();
            second.openSerial(device, 9600);
        }
    }

    @Test
    void refusalsNameTheDevice(@TempDir Path folder) throws IOException {
        String file = folder.resolve("tty").toString();
        assertFault(() -> ports.openSerial(file, 9600), file + " is missing", "plug it in");
        Files.createFile(Path.of(file));
        assertFault(() -> ports.openSerial(file, 9600), file + " is not a serial port");
        assertFault(() -> ports.openSerial(device, 0), "0 baud");
    }
}
