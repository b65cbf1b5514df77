package org.ictus.hal.linux;

import java.util.ArrayList;
import java.util.List;
import org.ictus.hal.linux.Doctor.Finding;

/** The health of the board, whatever the rig. */
record BoardChecks(SystemFiles system) {
    /** A Raspberry Pi starts to slow its cores here. */
    private static final long THROTTLING_CELSIUS = 80;

    List<Finding> run() {
        List<Finding> findings = new ArrayList<>(List.of(model()));
        system.list("/sys/class/hwmon", "hwmon").stream()
                .filter(sensor -> system.text(sensor + "/name").orElse("").equals("rpi_volt"))
                .flatMap(sensor -> system.number(sensor + "/in0_lcrit_alarm").stream())
                .forEach(alarm -> findings.add(power(alarm != 0)));
        system.number("/sys/class/thermal/thermal_zone0/temp")
                .ifPresent(milliCelsius -> findings.add(temperature(milliCelsius / 1000)));
        if (system.has("/run/systemd/timesync")) {
            findings.add(date());
        }
        return findings;
    }

    private Finding model() {
        String model = system.text("/sys/firmware/devicetree/base/model").orElse("this machine");
        return model.startsWith("Raspberry Pi")
                ? Finding.ok("board", model)
                : Finding.warning("board", model + " is not a Raspberry Pi", "# run this on the board");
    }

    private static Finding power(boolean low) {
        return low
                ? Finding.warning(
                        "power",
                        "the supply voltage is low, which slows the board and can corrupt its card",
                        "# use the official supply, with a short cable")
                : Finding.ok("power", "the supply voltage is not low");
    }

    private static Finding temperature(long celsius) {
        return celsius >= THROTTLING_CELSIUS
                ? Finding.warning("temperature", celsius + " C, at which the cores slow down", "# fit a heat sink")
                : Finding.ok("temperature", celsius + " C");
    }

    private Finding date() {
        return system.has("/run/systemd/timesync/synchronized")
                ? Finding.ok("date", "set from the network")
                : Finding.warning(
                        "date",
                        "not set from the network since boot, so the journal's dates may be wrong",
                        "sudo timedatectl set-ntp true  # with a network attached");
    }
}
