package org.ictus.benchmarks;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.zip.CRC32C;
import org.ictus.device.file.ScratchFolder;
import org.ictus.device.file.Words;
import org.ictus.device.journal.JournalCopy;
import org.ictus.device.journal.Kind;
import org.ictus.hal.FrameTime;
import org.ictus.hal.Storage;
import org.ictus.hal.system.FolderStorage;
import org.ictus.host.simulation.Examples;

/** Exports and reports a long trial. Its journal is made by arithmetic, as a simulation would take months of EEG. */
final class ManyEvents {
    private static final int RATE_HZ = 200;
    private static final int CLIP_SECONDS = 5;
    private static final int PULSES = 130;
    private static final int EVENTS_PER_FILE = 2000;
    private static final Instant START = Instant.parse("2026-01-01T00:00:00Z");

    private final List<ObjectNode> pending = new ArrayList<>();
    private long seq;

    private ManyEvents() {}

    static MarkdownTable measure(ProcessLauncher launcher) throws IOException, InterruptedException {
        MarkdownTable table =
                new MarkdownTable("Command", "Events", "Seconds", "CPU seconds", "Peak MB, with -Xmx512m");
        for (int events : new int[] {10_000, 100_000}) {
            try (ScratchFolder scratch = ScratchFolder.create()) {
                Path state = Files.createDirectories(scratch.path().resolve("state"));
                new ManyEvents().write(state, events);
                for (String command : List.of("export", "report")) {
                    ChildProcess run = launcher.ictusWith(
                                    "-Xmx512m",
                                    command,
                                    state,
                                    "--out",
                                    scratch.path().resolve(command))
                            .finish();
                    table.row(command, events, run.wallSeconds(), run.cpuSeconds(), run.peakMegabytes());
                }
            }
        }
        return table;
    }

    /** An event a minute, with a clip of one channel; every other one gets the example therapy's train. */
    private void write(Path state, int events) throws IOException {
        Storage storage = new FolderStorage(state, false);
        JournalCopy journal = new JournalCopy(storage);
        SplittableRandom random = new SplittableRandom(1);
        add(0, Kind.BOOT).put("device", "cage").put("board", "simulated");
        add(0, Kind.PROGRAM)
                .put("therapy", Examples.therapy().text())
                .put("bits", 12)
                .put("rateHz", RATE_HZ)
                .put("microvoltsPerCount", 1)
                .putArray("inputs")
                .add("EEG");
        for (int event = 0; event < events; event++) {
            int seconds = 60 * event + 10;
            boolean sham = event % 2 == 0;
            add(seconds - 10, Kind.HEARTBEAT).put("armed", true);
            add(seconds, Kind.ALARM).put("channel", "EEG").put("feature", "line-length");
            add(seconds, Kind.TRAIN)
                    .put("startNanos", seconds * FrameTime.NANOS_PER_SECOND)
                    .put("episode", event)
                    .put("arm", sham ? "sham" : "stimulation")
                    .put("prompt", "alarm");
            for (int pulse = 0; !sham && pulse < PULSES; pulse++) {
                add(seconds + (double) pulse / PULSES, Kind.PULSE)
                        .put("firstNanos", 100_000)
                        .put("secondNanos", 100_000);
            }
            add(seconds + 1, Kind.TRAIN_ENDED).put("pulses", PULSES).put("cut", "none");
            add(seconds + random.nextDouble(3, sham ? 30 : 15), Kind.DETECTION_ENDED)
                    .put("quietSeconds", 1);
            journal.append(pending);
            pending.clear();
            storage.append(
                    String.format(Locale.ROOT, "clips-%012d.eeg", event / EVENTS_PER_FILE + 1),
                    block((seconds - 2L) * RATE_HZ));
        }
    }

    private ObjectNode add(double seconds, Kind kind) {
        ObjectNode record = JsonNodeFactory.instance
                .objectNode()
                .put("v", 1)
                .put("seq", ++seq)
                .put("nanos", Math.round(seconds * 1e9))
                .put("utc", START.plusMillis(Math.round(seconds * 1e3)).toString())
                .put("kind", Words.of(kind))
                .put("frame", Math.round(seconds * RATE_HZ));
        pending.add(record);
        return record;
    }

    /** Of zeros, in the layout that EegBlock draws, for the program in record 2. */
    private static byte[] block(long firstFrame) {
        int frames = CLIP_SECONDS * RATE_HZ;
        ByteBuffer block = ByteBuffer.allocate(32 + 2 * frames).order(ByteOrder.LITTLE_ENDIAN);
        block.put("EEG1".getBytes(StandardCharsets.US_ASCII))
                .putInt(1)
                .putInt(frames)
                .putLong(2)
                .putLong(firstFrame);
        CRC32C crc = new CRC32C();
        crc.update(block.array(), 0, block.capacity() - Integer.BYTES);
        return block.putInt(block.capacity() - Integer.BYTES, (int) crc.getValue())
                .array();
    }
}
