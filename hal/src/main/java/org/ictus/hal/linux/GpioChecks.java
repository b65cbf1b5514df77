package org.ictus.hal.linux;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.ictus.hal.linux.Doctor.Finding;
import org.ictus.hal.linux.Doctor.Needs;

/** The GPIO lines: whether they can be had, and whether an output is off when nothing drives it. */
record GpioChecks(SystemFiles system) {
    private static final int LAST_PULLED_HIGH = 8;
    private static final int LAST_ON_HEADER = 27;

    /** Pulled low at boot, and part of neither SPI 0, SPI 1 nor the serial port. */
    private static final List<Integer> QUIET_LINES = List.of(22, 23, 24, 25, 26, 27, 12, 13);

    List<Finding> run(Needs needs) {
        if (needs.lines().isEmpty()) {
            return List.of();
        }
        List<Finding> findings = new ArrayList<>(List.of(access(), wiring(needs)));
        if (!needs.outputs().isEmpty()) {
            findings.add(levelAtBoot(needs));
            findings.add(levelAfterACrash());
        }
        return findings;
    }

    /** Labels cannot be read without opening the chips, but one udev rule covers them all. */
    private Finding access() {
        List<String> chips = system.list("/dev", "gpiochip");
        return chips.isEmpty()
                ? Finding.failed("GPIO", "there is no /dev/gpiochip", "# run this on the board")
                : new ProcessUser(system).access("GPIO", chips.get(0), "gpio");
    }

    private Finding wiring(Needs needs) {
        Map<Integer, String> taken = takenByBuses(needs);
        List<String> clashes = new ArrayList<>();
        for (int gpio : needs.lines()) {
            String other = taken.putIfAbsent(gpio, "another line of the profile");
            if (gpio < 0 || gpio > LAST_ON_HEADER) {
                clashes.add("GPIO " + gpio + " is not on the header, whose BCM numbers end at " + LAST_ON_HEADER);
            } else if (other != null) {
                clashes.add("GPIO " + gpio + " is taken by " + other);
            }
        }
        return clashes.isEmpty()
                ? Finding.ok("GPIO wiring", "no line has two uses")
                : Finding.failed("GPIO wiring", String.join("; ", clashes), move(needs));
    }

    /** SPI 0 has its pins whenever it is on, whether or not this rig uses it. */
    private Map<Integer, String> takenByBuses(Needs needs) {
        Map<Integer, String> taken = new HashMap<>();
        List<String> devices = new ArrayList<>(system.list("/dev", "spidev"));
        needs.spi().ifPresent(spi -> devices.add(spi.device()));
        for (String device : devices) {
            List<Integer> pins = switch (device) {
                case "/dev/spidev0.0" -> List.of(8, 9, 10, 11);
                case "/dev/spidev0.1" -> List.of(7, 9, 10, 11);
                case "/dev/spidev1.0" -> List.of(18, 19, 20, 21);
                case "/dev/spidev1.1" -> List.of(17, 19, 20, 21);
                case "/dev/spidev1.2" -> List.of(16, 19, 20, 21);
                default -> List.of();
            };
            pins.forEach(pin -> taken.putIfAbsent(pin, device));
        }
        needs.serialDevice()
                .filter(DeviceChecks::isOnHeader)
                .ifPresent(device -> taken.putAll(Map.of(14, device, 15, device)));
        return taken;
    }

    private static Finding levelAtBoot(Needs needs) {
        List<Integer> high = needs.outputs().stream()
                .filter(gpio -> gpio >= 0 && gpio <= LAST_PULLED_HIGH)
                .toList();
        return high.isEmpty()
                ? Finding.ok("outputs at boot", "none is on GPIO 0 to 8, which start pulled high")
                : Finding.warning(
                        "outputs at boot",
                        "GPIO " + join(high) + " will be pulled high from power-on, which can fire a stimulator",
                        move(needs));
    }

    private Finding levelAfterACrash() {
        // A kernel may hold both drivers, and the parameter sets only the one that drives the header.
        boolean rp1 = system.find("/sys/firmware/devicetree/base/compatible", "(bcm2712)")
                .isPresent();
        String module = rp1 ? "pinctrl_rp1" : "pinctrl_bcm2835";
        String persists = system.text("/sys/module/" + module + "/parameters/persist_gpio_outputs")
                .orElse("");
        return switch (persists) {
            case "N" -> Finding.ok("strict_gpiod", "an output is let go when the firmware dies");
            case "Y" ->
                Finding.warning(
                        "strict_gpiod",
                        "an output keeps its level if the firmware is killed, so a stimulator could stay on",
                        new FixCommands(system).addParameter("strict_gpiod"));
            default ->
                Finding.warning(
                        "strict_gpiod",
                        "this kernel does not say whether an output keeps its level if the firmware is killed",
                        "sudo apt update && sudo apt full-upgrade" + FixCommands.THEN_REBOOT);
        };
    }

    private static String move(Needs needs) {
        List<Integer> free = new ArrayList<>(QUIET_LINES);
        free.removeAll(needs.lines());
        return "# move the wire, and its number in the profile, to a free line"
                + (free.isEmpty() ? "" : ": GPIO " + join(free));
    }

    private static String join(List<Integer> lines) {
        return lines.stream().map(String::valueOf).collect(Collectors.joining(", "));
    }
}
