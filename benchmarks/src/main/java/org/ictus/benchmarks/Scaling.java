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
    static MarkdownTable ofReplay(ProcessLauncher launcher) throws IOException, InterruptedException {
        MarkdownTable table = new MarkdownTable(
                "Channels", "Hours", "Seconds", "CPU seconds", "Times real time", "ns a sample", "Peak MB");
        SyntheticRecording base = SyntheticRecording.wideband(launcher);
        // Training on the short recording of each width keeps the long ones out of it.
        for (int[] size : new int[][] {{32, 2}, {32, 2 * TIMES}, {12, 4}, {12 * TIMES, 4}}) {
            Path image = base.repeated(1, size[0]).image();
            SyntheticRecording subject = base.repeated(size[1], size[0]);
            List<ChildProcess> runs = new ArrayList<>();
            for (int run = 0; run < REPLAYS; run++) {
                runs.add(launcher.ictus("replay", image, subject.recording(), "--out", launcher.file("found"))
                        .finish());
            }
            runs.sort(Comparator.comparingDouble(ChildProcess::wallSeconds));
            ChildProcess median = runs.get(REPLAYS / 2);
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

    static MarkdownTable ofTraining(ProcessLauncher launcher) throws IOException, InterruptedException {
        MarkdownTable table = new MarkdownTable("Hours", "Seconds", "CPU seconds", "Peak MB, with -Xmx1g");
        SyntheticRecording base = SyntheticRecording.narrowband(launcher);
        for (int times : new int[] {1, TIMES}) {
            SyntheticRecording subject = base.repeated(times, base.channels());
            ChildProcess run = launcher.ictusWith(
                            "-Xmx1g",
                            "train",
                            subject.recording(),
                            "--profile",
                            subject.profile(),
                            "--out",
                            launcher.file("week.ictus"))
                    .finish();
            table.row(subject.hours(), run.wallSeconds(), run.cpuSeconds(), run.peakMegabytes());
            Files.delete(subject.recording());
        }
        return table;
    }
}
