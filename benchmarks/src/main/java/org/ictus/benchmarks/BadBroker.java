package org.ictus.benchmarks;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.ictus.core.Refusal;
import org.ictus.device.file.ScratchFolder;
import org.ictus.device.file.Words;
import org.ictus.device.journal.Kind;

/** The whole firmware against a server that accepts each connection and hangs up, as a full Mosquitto does. */
final class BadBroker {
    private static final int SECONDS_PER_MINUTE = 60;

    private BadBroker() {}

    static MarkdownTable measure(ProcessLauncher launcher, int minutes) throws IOException, InterruptedException {
        SyntheticRecording subject = SyntheticRecording.narrowband(launcher);
        Path image = subject.image();
        launcher.say("Hanging up on the firmware for " + minutes + " min");
        MarkdownTable table = new MarkdownTable(
                "Minute", "Attempts", "Threads", "Open files", "Resident MB", "Alarms", "Link records");
        Path folder = Files.createTempDirectory(launcher.folder(), "link");
        ScratchFolder scratch = new ScratchFolder(folder);
        try (scratch;
                ServerSocket server = new ServerSocket(0, 0, InetAddress.getLoopbackAddress())) {
            AtomicInteger attempts = new AtomicInteger();
            new Thread(() -> hangUp(server, attempts), "hang-up").start();
            launcher.ictus("keygen", "--out", folder).finish();
            try (ChildProcess firmware = launcher.own(
                    "run",
                    "--profile=" + subject.profile(),
                    "--id=" + LoopbackHost.ID,
                    "--state=" + folder.resolve("state"),
                    "--trust=" + folder.resolve("host.pub"),
                    "--image=" + image,
                    "--broker=tcp://127.0.0.1:" + server.getLocalPort())) {
                firmware.await(" s  (link) ");
                Path process = Path.of("/proc", Long.toString(firmware.pid()));
                for (int minute = 1; minute <= minutes; minute++) {
                    TimeUnit.SECONDS.sleep(SECONDS_PER_MINUTE);
                    Refusal.unless(Files.exists(process), "the firmware has ended; run.log says why.");
                    table.row(
                            minute,
                            attempts.get(),
                            entries(process.resolve("task")),
                            entries(process.resolve("fd")),
                            residentMegabytes(process),
                            journalled(firmware, Kind.ALARM),
                            journalled(firmware, Kind.LINK));
                }
            }
        }
        table.note("Attempts, alarms and link records are counted from the start.");
        return table;
    }

    private static void hangUp(ServerSocket server, AtomicInteger attempts) {
        try {
            while (true) {
                server.accept().close();
                attempts.incrementAndGet();
            }
        } catch (IOException closed) {
            // The run is over.
        }
    }

    private static long entries(Path folder) throws IOException {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.count();
        }
    }

    private static double residentMegabytes(Path process) throws IOException {
        List<String> status = Files.readAllLines(process.resolve("status"));
        return status.stream()
                .filter(line -> line.startsWith("VmRSS:"))
                .mapToDouble(line -> Long.parseLong(line.replaceAll("\\D", "")) * 1024 / 1e6)
                .sum();
    }

    /** The firmware prints a record once it is safely in the journal. */
    private static long journalled(ChildProcess firmware, Kind kind) throws IOException {
        return firmware.output()
                .lines()
                .filter(line -> line.contains(" s  " + Words.of(kind) + " "))
                .count();
    }
}
