package org.ictus.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.ictus.device.mqtt.Broker;
import org.ictus.device.mqtt.Connection;
import org.ictus.device.mqtt.Topics;
import org.ictus.device.timing.Delays;
import org.ictus.device.timing.Drill;

/** The loop in real time, while it publishes previews, writes its journal and clips, and is flashed once a minute. */
final class Latency {
    static final String NOTE = "note: ";

    private static final String ROW = "row: ";
    private static final int SECONDS_PER_MINUTE = 60;

    private Latency() {}

    /** How the measured processes pass a row to this one. */
    static String line(String name, Delays delays) {
        return ROW + name + " | " + delays.count()
                + DoubleStream.of(50, 99, 99.9, 100)
                        .mapToObj(percent -> " | " + Delays.millis(delays.nanosAt(percent)))
                        .collect(Collectors.joining());
    }

    static MarkdownTable measure(ProcessLauncher launcher, Path image, int minutes)
            throws IOException, InterruptedException {
        launcher.say("Timing the loop for " + minutes + " min");
        MarkdownTable table = new MarkdownTable("Delay", "Count", "Median", "99 %", "99.9 %", "Worst");
        int seconds = minutes * SECONDS_PER_MINUTE;
        try (LoopbackHost host = new LoopbackHost(launcher);
                Connection watcher = Connection.open(
                        Broker.at(host.url()),
                        List.of(Topics.ofEvery(Topics.Leaf.EEG), Topics.ofEvery(Topics.Leaf.FEATURES)),
                        Optional.empty())) {
            ChildProcess firmware = launcher.own(host.firmware("run"));
            ChildProcess floor;
            long previews = 0;
            try (firmware) {
                firmware.await("(link) .*up");
                host.flash(image, Drill.AT_ALARMS);
                host.arm();
                floor = launcher.own("floor", seconds);
                while (floor.seconds() < seconds) {
                    previews += watcher.receive(100).isPresent() ? 1 : 0;
                    if (floor.seconds() > (host.flashes() - 0.25) * SECONDS_PER_MINUTE) {
                        host.flash(image, Drill.AT_ALARMS);
                        host.arm();
                    }
                }
                floor.finish();
            }
            String printed = floor.output() + firmware.output();
            after(ROW, printed).forEach(table::row);
            after(NOTE, printed).forEach(table::note);
            table.note(String.format(
                    Locale.ROOT,
                    "Beside it: %d flashes, %d previews received, %d trains refused for a slow journal, %d faults. Peak"
                            + " resident memory: %.0f MB.",
                    host.flashes() - 1,
                    previews,
                    count(" cause=unrecorded;", printed),
                    count(" s  fault ", printed),
                    firmware.peakMegabytes()));
        }
        return table;
    }

    private static Stream<String> after(String prefix, String printed) {
        return printed.lines().filter(line -> line.startsWith(prefix)).map(line -> line.substring(prefix.length()));
    }

    private static long count(String text, String printed) {
        return printed.lines().filter(line -> line.contains(text)).count();
    }
}
