package org.ictus.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.ictus.core.pipeline.FrontEndSpec;
import org.ictus.device.file.ImageFile;
import org.ictus.device.units.Units;

/** How soon firmware that starts with a stored image is detecting, and the most memory that it then holds. */
final class Footprint {
    /** Past the first seizures of the drill, whose clips make the most garbage. */
    private static final int RUN_SECONDS = DrillCommand.QUIET_SECONDS + 20;

    /** Printed once the loop has the image. It detects as soon as a window is full. */
    private static final String RUNNING = " s  (program) ";

    private Footprint() {}

    static MarkdownTable measure(ProcessLauncher launcher) throws IOException, InterruptedException {
        MarkdownTable table = new MarkdownTable(
                "32 channels at 12 kHz", "Seconds until it detects", "Peak MB", "Peak MB after two flashes");
        Path image = SyntheticRecording.wideband(launcher).image();
        try (LoopbackHost host = new LoopbackHost(launcher)) {
            try (ChildProcess first = launcher.own(host.firmware("run", "--image", image))) {
                first.await(RUNNING);
            }
            launcher.say("Running the firmware, and then the simulator");
            watch(table, "The firmware, on a test signal", launcher.own(host.firmware("run")), host, image);
            watch(
                    table,
                    "`ictus device`, with the virtual animal",
                    launcher.ictus(host.firmware("device", "--seizures-per-day", 480)),
                    host,
                    image);
        }
        return table;
    }

    private static void watch(MarkdownTable table, String name, ChildProcess firmware, LoopbackHost host, Path image)
            throws IOException, InterruptedException {
        try (firmware) {
            firmware.await(RUNNING);
            FrontEndSpec front = ImageFile.read(image).image().pipeline().frontEnd();
            double startSeconds = firmware.seconds()
                    + new Units(front).stepSeconds() * front.windows().windowSteps();
            TimeUnit.SECONDS.sleep(RUN_SECONDS);
            double megabytes = firmware.peakMegabytes();
            host.flash(image, "");
            host.flash(image, "");
            table.row(name, startSeconds, megabytes, firmware.peakMegabytes());
        }
    }
}
