package org.ictus.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Whole commands, from the start of Java to its exit, on more hours and more channels. */
final class Scaling {
    private static final int TIMES = 10;
    private static final int REPLAYS = 3;

    private Scaling() {}

    /** The file has just been written, so it is read from the page cache. */
    static Table ofReplay(Workbench bench) throws IOException, InterruptedException {
        Table table =
                new Table("Channels", "Hours", "Seconds", "CPU seconds", "Times real time", "ns a sample", "Peak MB");
        Subject base = Subject.wideband(bench);
        // Training on the short recording of each width keeps the long ones out of it.
        for (int[] size : new int[][] {{32, 2}, {32, 2 * TIMES}, {12, 4}, {12 * TIMES, 4}}) {
            Path image = base.repeated(1, size[0]).image();
            Subject subject = base.repeated(size[1], size[0]);
            List<Child> runs = new ArrayList<>();
            for (int run = 0; run < REPLAYS; run++) {
                runs.add(bench.ictus("replay", image, subject.recording(), "--out", bench.file("found"))
                        .finish());
            }
            runs.sort(Comparator.comparingDouble(Child::wallSeconds));
            Child median = runs.get(REPLAYS / 2);
            double samples = (double) subject.seconds() * subject.rateHz() * subject.channels();
            table.row(
                    subject.channels(),
                    subject.hours(),
                    median.wallSeconds(),
                    median.cpuSeconds(),
                    subject.seconds() / median.wallSeconds(),
                    1e9 * median.wallSeconds() / samples,
                    median.peakMegabytes());
            Files.delete(subject.recording());
        }
        return table;
    }

    static Table ofTraining(Workbench bench) throws IOException, InterruptedException {
        Table table = new Table("Hours", "Seconds", "CPU seconds", "Peak MB, with -Xmx1g");
        Subject base = Subject.narrowband(bench);
        for (int times : new int[] {1, TIMES}) {
            Subject subject = base.repeated(times, base.channels());
            Child run = bench.ictusWith(
                            "-Xmx1g",
                            "train",
                            subject.recording(),
                            "--profile",
                            subject.profile(),
                            "--out",
                            bench.file("week.ictus"))
                    .finish();
            table.row(subject.hours(), run.wallSeconds(), run.cpuSeconds(), run.peakMegabytes());
            Files.delete(subject.recording());
        }
        return table;
    }
}
