package org.ictus.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.ictus.core.Refusal;
import org.ictus.core.therapy.LinePattern;
import org.ictus.core.therapy.Therapy;
import org.ictus.device.file.ScratchFolder;
import org.ictus.device.journal.EventReader;
import org.ictus.device.journal.JournalRecord;
import org.ictus.device.journal.Payload;
import org.ictus.device.profile.Profiles;
import org.ictus.device.therapy.TherapyFile;
import org.ictus.hal.FrameTime;
import org.ictus.hal.system.FolderStorage;

/**
 * Whether trains come out whole on the real clock. Each therapy gets an {@code ictus device} of its own, and all run at
 * once. Only the therapy's timing and the profile's counts are changed, so that the trains come in minutes.
 */
final class TrainDelivery {
    private static final String PROFILE = "12bit-200hz";
    private static final int POLL_SECONDS = 10;

    /** No profile may allow the trains a day that a shorter one would give. */
    private static final int SHORTEST_INTERVAL_SECONDS = 5;

    private TrainDelivery() {}

    static MarkdownTable measure(ProcessLauncher launcher, List<Path> others, int trains)
            throws IOException, InterruptedException {
        MarkdownTable table =
                new MarkdownTable("Therapy", "Whole trains", "Of which sham", "Longest phase (ms)", "Faults");
        List<Path> therapies = new ArrayList<>();
        try (Stream<Path> shipped = Files.list(launcher.source("therapies"))) {
            Stream.concat(shipped.sorted(), others.stream()).forEach(therapies::add);
        }
        Path image = new SyntheticRecording(launcher, PROFILE, 4, 200, 3600, launcher.file("delivery.edf"))
                .recorded(200)
                .image();
        List<Run> runs = new ArrayList<>();
        try (ScratchFolder scratch = new ScratchFolder(Files.createTempDirectory(launcher.folder(), "delivery"))) {
            String limits = Files.readString(launcher.source("hardware-profiles/" + PROFILE + ".toml"));
            Path profile = Files.writeString(
                    scratch.path().resolve("profile.toml"),
                    limits.replaceAll("(trains_per_\\w+) = \\d+", "$1 = 20000"));
            try {
                for (Path therapy : therapies) {
                    try {
                        runs.add(Run.start(
                                launcher,
                                profile,
                                image,
                                therapy,
                                scratch.path().resolve("run" + runs.size())));
                    } catch (Refusal refusal) {
                        table.note("Refused: " + refusal.getMessage());
                    }
                }
                for (Run run : runs) {
                    run.device.type("arm");
                }
                for (Run run : runs) {
                    Count count = run.await(trains);
                    table.row(
                            run.name,
                            count.whole + " of " + count.trains,
                            count.shams,
                            count.longestNanos / 1e6,
                            count.faults);
                }
            } finally {
                runs.forEach(run -> run.device.close());
            }
        }
        return table;
    }

    private record Run(String name, LinePattern pattern, Path state, ChildProcess device) {
        static Run start(ProcessLauncher launcher, Path profile, Path image, Path file, Path folder)
                throws IOException, InterruptedException {
            TherapyFile given = TherapyFile.read(file);
            Therapy therapy = given.therapy();
            String timing = therapy.mode() == Therapy.Mode.OPEN_LOOP
                    ? "interval_s = "
                            + Math.max(
                                    SHORTEST_INTERVAL_SECONDS,
                                    therapy.stimulus().trainNanos() / FrameTime.NANOS_PER_SECOND + 2)
                    : "repeats = 9\nrepeat_after_s = 1.1\nrefractory_s = 0";
            String name = String.valueOf(file.getFileName());
            String text =
                    given.text().replaceFirst("(?ms)^\\[timing].*?(?=^\\[|\\z)", "") + "\n[timing]\n" + timing + "\n";
            TherapyFile.parse(name, text)
                    .clearFor(Profiles.load(profile.toString()).limits());
            Path quick = Files.writeString(Files.createDirectory(folder).resolve(name), text);
            Path state = folder.resolve("state");
            ChildProcess device = launcher.ictusAs(
                    name,
                    "device",
                    "--offline",
                    "--console",
                    "--id",
                    "bench",
                    "--profile",
                    profile,
                    "--state",
                    state,
                    "--image",
                    image,
                    "--therapy",
                    quick,
                    "--seizures-per-day",
                    480,
                    "--effect",
                    0);
            device.await(" s  (program) ");
            return new Run(name, LinePattern.of(therapy), state, device);
        }

        /** A device that has disarmed itself will deliver no more. */
        Count await(int trains) throws IOException, InterruptedException {
            while (true) {
                Count count = new Count(pattern, trains);
                EventReader.readAll(new FolderStorage(state, false), JournalRecord.reading(count::add));
                if (count.trains == trains || count.disarmed) {
                    device.close();
                    return count;
                }
                TimeUnit.SECONDS.sleep(POLL_SECONDS);
            }
        }
    }

    /** Of a journal's first trains. A real one is whole if each of its pulses has a record of its own. */
    private static final class Count {
        private final LinePattern pattern;
        private final int most;
        private int trains;
        private int whole;
        private int shams;
        private int faults;
        private long longestNanos;
        private boolean disarmed;
        private boolean sham;
        private int pulses;

        Count(LinePattern pattern, int most) {
            this.pattern = pattern;
            this.most = most;
        }

        void add(JournalRecord record) {
            if (trains == most) {
                return;
            }
            Payload payload = record.payload();
            disarmed |= payload instanceof Payload.Disarmed;
            faults += payload instanceof Payload.Faulted ? 1 : 0;
            if (payload instanceof Payload.Train train) {
                sham = train.sham();
                pulses = 0;
            } else if (payload instanceof Payload.Pulse pulse) {
                pulses++;
                longestNanos = Math.max(longestNanos, pulse.firstNanos());
            } else if (payload instanceof Payload.TrainEnded end) {
                trains++;
                if (end.whole() && pulses == (sham ? 0 : pattern.linePulses())) {
                    whole++;
                    shams += sham ? 1 : 0;
                }
            }
        }
    }
}
