package org.ictus.hal.linux;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.ictus.hal.linux.Checks.assertAllocatesNothing;
import static org.ictus.hal.linux.Checks.assertFault;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.ictus.hal.InputLine;
import org.ictus.hal.OutputLine;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@EnabledOnOs(OS.LINUX)
class GpioTest {
    @TempDir
    Path root;

    private final FakeChips chips = new FakeChips();
    private LinuxPorts ports;

    /** A Pi 5 under an early kernel, where the header's chip is not the first. */
    private static final class FakeChips extends FakeDevices {
        final Map<String, String> labels =
                new HashMap<>(Map.of("/dev/gpiochip0", "gpio-brcmstb@107d508500", "/dev/gpiochip4", "pinctrl-rp1"));
        final Set<String> broken = new HashSet<>();
        Runnable beforeRising = () -> {};
        long level;

        @Override
        int answer(String name, int request, ByteBuffer argument) {
            if (broken.contains(name)) {
                return -19;
            }
            switch (request) {
                case 0x8044B401 -> argument.put(32, labels.get(name).getBytes()).putInt(64, 54);
                case 0xC100B405 -> argument.put(32, ("holder of " + argument.getInt(64)).getBytes());
                case 0xC010B40E -> argument.putLong(0, level & argument.getLong(8));
                case 0xC010B40F -> {
                    if (argument.getLong(0) != 0) {
                        beforeRising.run();
                    }
                    log.add(name + " " + Checks.hex(argument, 0, 16));
                }
                case 0xC250B407 -> {
                    String line = "line " + argument.getInt(0);
                    if (openFiles.containsValue(line)) {
                        return -16;
                    }
                    log.add("%s %s for %s, flags %X, attributes %d, count %d"
                            .formatted(
                                    name,
                                    line,
                                    Structs.text(argument, 256, 32),
                                    argument.getLong(288),
                                    argument.getInt(296),
                                    argument.getInt(560)));
                    argument.putInt(588, open(line, 0));
                }
                default -> throw new AssertionError(request);
            }
            return 0;
        }
    }

    private static String set(int gpio, int level) {
        return "line " + gpio + " 0" + level + "000000000000000100000000000000";
    }

    @BeforeEach
    void makeChips() throws IOException {
        Files.createDirectory(root.resolve("dev"));
        for (String path : chips.labels.keySet()) {
            Files.createFile(root.resolve(path.substring(1)));
        }
        ports = chips.ports(root);
    }

    @Test
    void anOutputIsOnTheHeadersChipAndEndsLow() {
        OutputLine line = ports.openOutput(17);
        assertThat(chips.log).contains("/dev/gpiochip4 line 17 for ictus, flags 208, attributes 0, count 1");
        chips.log.clear();
        line.set(true);
        line.set(false);
        line.set(true);
        ports.close();
        line.set(false);
        assertFault(() -> line.set(true), "GPIO 17 has been released");
        assertThat(chips.log).containsExactly(set(17, 1), set(17, 0), set(17, 1), set(17, 0), "close line 17");
        assertThat(chips.openFiles).isEmpty();
    }

    @Test
    void closingDuringARisingEdgeStillEndsLow() throws InterruptedException {
        OutputLine line = ports.openOutput(17);
        Thread closer = new Thread(ports::close);
        chips.beforeRising = () -> {
            closer.start();
            while (closer.isAlive() && closer.getState() != Thread.State.TIMED_WAITING) {
                Thread.yield();
            }
        };
        line.set(true);
        closer.join();
        assertThat(chips.log).endsWith(set(17, 1), set(17, 0), "close line 17");
    }

    @Test
    void anInputIsPulledUpAndActiveWhenHigh() {
        InputLine line = ports.openInput(27);
        assertThat(chips.log).contains("/dev/gpiochip4 line 27 for ictus, flags 104, attributes 0, count 1");
        chips.level = 1;
        assertThat(line.active()).isTrue();
        chips.level = 0;
        assertThat(line.active()).isFalse();
        chips.broken.add("line 27");
        assertFault(line::active, "GPIO 27 stopped answering");
    }

    @Test
    void outputsGoLowFirstAndOneFailureDoesNotSpareTheRest() {
        ports.openInput(27);
        ports.openOutput(17);
        ports.openOutput(22);
        chips.broken.add("line 22");
        chips.log.clear();
        assertFault(ports::close, "GPIO 22");
        assertThat(chips.log).containsExactly("close line 22", set(17, 0), "close line 17", "close line 27");
    }

    @Test
    void nothingStaysOpenThatWasOpenedAfterClosing() {
        ports.close();
        assertThatThrownBy(() -> ports.openOutput(17)).isInstanceOf(IllegalStateException.class);
        assertThat(chips.openFiles).isEmpty();
    }

    @Test
    void refusalsNameTheLineAndTheMend() {
        ports.openOutput(17);
        assertFault(() -> ports.openInput(17), "GPIO 17 is in use by 'holder of 17'");
        assertFault(() -> ports.openStatusLight(17), "GPIO 17 is in use");
        assertFault(() -> ports.openOutput(54), "no GPIO 54, only 0 to 53");
        assertFault(() -> ports.openOutput(-1), "no GPIO -1");
        chips.labels.put("/dev/gpiochip4", "INT3450:00");
        assertFault(() -> ports.openOutput(22), "GPIO 22 is missing", "Raspberry Pi");
        chips.openErrors.put("/dev/gpiochip4", 13);
        assertFault(() -> ports.openOutput(22), "/dev/gpiochip4", "usermod -aG gpio");
        assertThat(chips.openFiles).containsValue("line 17").hasSize(1);
    }

    @Test
    void settingAndReadingAllocateNothingOnTheirWayThroughJna() {
        SystemCalls agreeable = new SystemCalls() {
            @Override
            int ioctl(int fd, int request, ByteBuffer argument) {
                return super.ioctl(fd, request, argument) < 0 ? 0 : -1;
            }
        };
        String path = root.resolve("dev/gpiochip0").toString();
        GpioLine line = new GpioLine(agreeable, OpenDescriptor.open(agreeable, DeviceKind.GPIO, path, Abi.O_RDWR), 17);
        GpioInput input = new GpioInput(line);
        try (GpioOutput output = new GpioOutput(line)) {
            assertAllocatesNothing(() -> {
                output.set(!input.active());
                output.set(false);
            });
        }
    }
}
