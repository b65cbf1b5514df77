package org.ictus.host.cli;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import org.ictus.device.main.Firmware;
import org.ictus.host.feedback.Feedback;
import org.ictus.host.simulation.Panel;
import org.ictus.host.text.Printable;

/** The front panel of a simulated device: one word a line. The end of the input changes nothing. */
record DeviceConsole(Firmware firmware, Panel panel, Feedback feedback) {
    static final String COMMANDS = "arm, stop, press and release (the stop input), quit";

    void start(InputStream in) {
        Thread thread = new Thread(() -> read(in), "ictus-console");
        thread.setDaemon(true);
        thread.start();
    }

    private void read(InputStream in) {
        try {
            BufferedReader lines = new BufferedReader(new InputStreamReader(in, StandardCharsets.UTF_8));
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                obey(line.strip().toLowerCase(Locale.ROOT));
            }
        } catch (IOException e) {
            feedback.warn("the console cannot be read any more (" + e.getMessage() + "); the device runs on.");
        }
    }

    private void obey(String word) {
        switch (word) {
            case "arm" -> firmware.armFromConsole();
            case "stop" -> firmware.stopFromConsole();
            case "press" -> panel.pressStop(true);
            case "release" -> panel.pressStop(false);
            case "quit" -> firmware.requestShutdown();
            case "" -> {}
            default -> feedback.warn(Printable.quoted(word) + " is not a command; type " + COMMANDS + ".");
        }
    }
}
