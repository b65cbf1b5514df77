package org.ictus.hal.linux;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Finds what a board lacks for a rig. It only reads: no device is opened, so it is safe beside running firmware.
 * Permissions and limits are those of the calling process, which a service's may differ from.
 */
public final class Doctor {
    /** A rig cannot start with something that has failed, and runs less well or less safely with a warning. */
    public enum Status {
        OK,
        WARNING,
        FAILED
    }

    /**
     * The result of one check.
     *
     * @param mend empty if all is well, and otherwise one line for a shell; what no command can do is a # comment
     */
    public record Finding(String name, Status status, String found, String mend) {
        static Finding ok(String name, String found) {
            return new Finding(name, Status.OK, found, "");
        }

        static Finding warning(String name, String found, String mend) {
            return new Finding(name, Status.WARNING, found, mend);
        }

        static Finding failed(String name, String found, String mend) {
            return new Finding(name, Status.FAILED, found, mend);
        }
    }

    /** An SPI device, and the largest message that the driver prepares on it. */
    public record Spi(String device, int transfers, int bytesEach) {}

    /**
     * What a rig uses.
     *
     * @param outputs BCM numbers of the lines that it drives
     * @param inputs BCM numbers of the lines that it reads
     * @param priority as for {@link RealTime#enter}, so 0 for none
     * @param cpu likewise, so -1 for any
     */
    public record Needs(
            Optional<Spi> spi,
            Optional<String> serialDevice,
            List<Integer> outputs,
            List<Integer> inputs,
            int priority,
            int cpu,
            Optional<String> watchdogDevice) {
        public Needs {
            outputs = List.copyOf(outputs);
            inputs = List.copyOf(inputs);
        }

        List<Integer> lines() {
            return Stream.concat(outputs.stream(), inputs.stream()).toList();
        }
    }

    private Doctor() {}

    /** {@code root} holds proc, sys, dev, etc and boot, so on a board it is /. Only checks that apply are listed. */
    public static List<Finding> examine(Path root, Needs needs) {
        SystemFiles system = new SystemFiles(root);
        if (!system.has("/proc/self/status")) {
            return List.of(Finding.failed("system", "this is not Linux", "# run this on the board"));
        }
        return Stream.of(
                        new BoardChecks(system).run(),
                        new DeviceChecks(system).run(needs),
                        new GpioChecks(system).run(needs),
                        new TimingChecks(system).run(needs))
                .flatMap(List::stream)
                .toList();
    }
}
