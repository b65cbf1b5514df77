package org.ictus.hal.linux;

/** Shell lines that change a Raspberry Pi's settings for good. None reboots, so several can be pasted together. */
final class FixCommands {
    static final String THEN_REBOOT = "  # then reboot";
    static final String THEN_LOG_IN = "  # then log in again";

    private final String bootFolder;

    FixCommands(SystemFiles system) {
        // Debian 12 moved the files, and left notes under the old names.
        bootFolder =
                system.has("/boot/config.txt") && !system.has("/boot/firmware/config.txt") ? "/boot" : "/boot/firmware";
    }

    /** At the top, where no model's section or overlay can capture it. */
    String addParameter(String parameter) {
        return "sudo sed -i '1i dtparam=" + parameter + "' " + bootFolder + "/config.txt" + THEN_REBOOT;
    }

    /** At the end, where it captures no parameters. */
    String addOverlay(String overlay) {
        return "printf '\\n[all]\\ndtoverlay=" + overlay + "\\n' | sudo tee -a " + bootFolder + "/config.txt"
                + THEN_REBOOT;
    }

    /** Replaces any earlier value, and keeps to the one line that the boot loader reads. */
    String setKernelArgument(String name, long value) {
        return "sudo sed -i '1{s/ *%s=[^ ]*//g;s/$/ %1$s=%s/}' %s/cmdline.txt%s"
                .formatted(name, value, bootFolder, THEN_REBOOT);
    }

    static String write(String line, String file) {
        return "echo '" + line + "' | sudo tee " + file;
    }
}
