package org.ictus.hal.linux;

import org.ictus.hal.port.HardwareFault;

/** What to tell the user when a device will not open. */
enum DeviceKind {
    SPI(
            "an SPI device",
            "turn SPI on with 'sudo raspi-config nonint do_spi 0' and reboot",
            DeviceKind.JOIN + "spi $USER' and log in again",
            DeviceKind.STOP),
    GPIO(
            "a GPIO chip",
            "run this on a Raspberry Pi",
            DeviceKind.JOIN + "gpio $USER' and log in again",
            DeviceKind.STOP),
    SERIAL(
            "a serial port",
            "plug it in, and look for its name with 'ls /dev/serial/by-id'",
            DeviceKind.JOIN + "dialout $USER' and log in again",
            DeviceKind.STOP),
    WATCHDOG(
            "a watchdog",
            "add dtparam=watchdog=on to /boot/firmware/config.txt and reboot",
            "'ictus doctor' prints the line that grants it",
            "if that is systemd, set RuntimeWatchdogSec=0 in /etc/systemd/system.conf.d and reboot");

    private static final String JOIN = "run 'sudo usermod -aG ";
    private static final String STOP = "stop that program, which may be the ictus service";

    private final String noun;
    private final String whenMissing;
    private final String whenForbidden;
    private final String whenBusy;

    DeviceKind(String noun, String whenMissing, String whenForbidden, String whenBusy) {
        this.noun = noun;
        this.whenMissing = whenMissing;
        this.whenForbidden = whenForbidden;
        this.whenBusy = whenBusy;
    }

    /** For the failed {@code result} of opening, locking or first asking something of {@code path}. */
    HardwareFault fault(SystemCalls kernel, String path, int result) {
        return new HardwareFault(
                switch (-result) {
                    case Abi.ENOENT, Abi.ENODEV, Abi.ENXIO -> path + " is missing; " + whenMissing;
                    case Abi.EACCES, Abi.EPERM -> "this user may not open " + path + "; " + whenForbidden;
                    case Abi.EBUSY, Abi.EAGAIN -> path + " is in use by another program; " + whenBusy;
                    case Abi.ENOTTY -> path + " is not " + noun + "; correct the path in the profile";
                    default ->
                        path + " does not work as " + noun + " (" + kernel.describe(result)
                                + "); check the path in the profile, and see 'dmesg'";
                });
    }
}
