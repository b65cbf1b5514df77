package org.ictus.hal.linux;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ictus.hal.linux.Doctor.Finding;
import org.ictus.hal.linux.Doctor.Needs;

/** The SPI device, the serial port and the watchdog. */
final class DeviceChecks {
    private final SystemFiles system;
    private final ProcessUser account;
    private final FixCommands fixes;
    private final List<Finding> findings = new ArrayList<>();

    DeviceChecks(SystemFiles system) {
        this.system = system;
        account = new ProcessUser(system);
        fixes = new FixCommands(system);
    }

    List<Finding> run(Needs needs) {
        needs.spi().ifPresent(this::spi);
        needs.serialDevice().ifPresent(this::serial);
        needs.watchdogDevice().ifPresent(this::watchdog);
        return findings;
    }

    /** Returns whether it is there. */
    private boolean device(String check, String device, String group, String whenMissing) {
        boolean there = system.has(device);
        findings.add(
                there
                        ? account.access(check, device, group)
                        : Finding.failed(check, device + " is missing", whenMissing));
        return there;
    }

    private void spi(Doctor.Spi spi) {
        Matcher name = Pattern.compile("/dev/spidev([1-6])\\.([0-2])").matcher(spi.device());
        String turnOn = name.matches()
                ? fixes.addOverlay("spi" + name.group(1) + "-" + (Integer.parseInt(name.group(2)) + 1) + "cs")
                : "sudo raspi-config nonint do_spi 0" + FixCommands.THEN_REBOOT;
        device("SPI", spi.device(), "spi", turnOn);

        long haveBytes = system.spiBufferBytes();
        long wantBytes =
                Spidev.bufferBytesFor(Math.min(spi.transfers(), Spidev.MOST_TRANSFERS_A_CALL), spi.bytesEach());
        String found = haveBytes + " bytes, and a message takes " + wantBytes;
        String mend = fixes.setKernelArgument("spidev.bufsiz", Math.max(65_536, wantBytes));
        if (wantBytes <= haveBytes) {
            findings.add(Finding.ok("SPI buffer", found));
        } else if (Spidev.bufferBytesFor(1, spi.bytesEach()) <= haveBytes) {
            findings.add(Finding.warning("SPI buffer", found + ", so it goes in several calls", mend));
        } else {
            findings.add(Finding.failed("SPI buffer", found + ", and not even one transfer fits", mend));
        }
    }

    private void serial(String device) {
        String turnOn = isOnHeader(device)
                ? "sudo raspi-config nonint do_serial_hw 0" + FixCommands.THEN_REBOOT
                : "ls /dev/serial/by-id  # after plugging it in with a cable that carries data";
        if (!device("serial port", device, "dialout", turnOn)) {
            return;
        }
        String node = system.nodeName(device);
        List<String> consoles =
                List.of(system.text("/sys/class/tty/console/active").orElse("").split(" "));
        if (consoles.contains(node)) {
            findings.add(Finding.failed(
                    "serial console",
                    "the kernel's console and a login prompt also use " + device,
                    "sudo raspi-config nonint do_serial_cons 1" + FixCommands.THEN_REBOOT));
        }
        system.number("/sys/class/tty/" + node + "/device/latency_timer")
                .ifPresent(millis -> findings.add(latency(millis)));
    }

    static boolean isOnHeader(String serialDevice) {
        return serialDevice.matches("/dev/(serial0|ttyAMA0|ttyS0)");
    }

    private static Finding latency(long millis) {
        String found = "the FTDI adapter holds bytes back for up to " + millis + " ms";
        String rule = "ACTION==\"add\", SUBSYSTEM==\"usb-serial\", DRIVER==\"ftdi_sio\", ATTR{latency_timer}=\"1\"";
        return millis <= 1
                ? Finding.ok("serial latency", found)
                : Finding.warning(
                        "serial latency",
                        found,
                        FixCommands.write(rule, "/etc/udev/rules.d/99-ictus-latency.rules") + FixCommands.THEN_REBOOT);
    }

    private void watchdog(String device) {
        if (!device("watchdog", device, "watchdog", fixes.addParameter("watchdog=on"))) {
            return;
        }
        String node = system.nodeName(device);
        String folder = "/sys/class/watchdog/" + (node.equals("watchdog") ? "watchdog0" : node);
        // Only a warning, because the holder may be the firmware itself.
        if (system.text(folder + "/state").orElse("").equals("active")) {
            findings.add(Finding.warning(
                    "watchdog holder",
                    device + " is already running; unless Ictus started it, systemd holds it and Ictus cannot",
                    "sudo mkdir -p /etc/systemd/system.conf.d && printf '[Manager]\\nRuntimeWatchdogSec=0\\n'"
                            + " | sudo tee /etc/systemd/system.conf.d/99-ictus.conf" + FixCommands.THEN_REBOOT));
        }
        if (system.number(folder + "/nowayout").orElse(0L) != 0) {
            findings.add(Finding.warning(
                    "watchdog stop",
                    device + " cannot be disarmed, so stopping the firmware restarts the board",
                    fixes.setKernelArgument("bcm2835_wdt.nowayout", 0)));
        }
    }
}
