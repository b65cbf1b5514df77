package org.ictus.device.timing;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.ictus.device.file.ImageFile;
import org.ictus.device.file.ScratchFolder;
import org.ictus.device.journal.Details;
import org.ictus.device.journal.JournalRecord;
import org.ictus.device.loop.Program;
import org.ictus.device.profile.Profile;
import org.ictus.device.run.Device;
import org.ictus.device.run.LiveDevice;
import org.ictus.device.therapy.TherapyFile;
import org.ictus.hal.FrameTime;
import org.ictus.hal.linux.Doctor.Finding;
import org.ictus.hal.system.FolderStorage;

/** Tries an image on this machine for some seconds of real time, with the firmware's own loop and journal. */
public final class Fitting {
    private static final long SECOND_NANOS = FrameTime.NANOS_PER_SECOND;
    private static final long FLOOR_NANOS = 2 * SECOND_NANOS;

    /** Half of each looks like a seizure, so that alarms and clips are among what is timed. */
    private static final int CYCLE_SECONDS = 8;

    private Fitting() {}

    /** Refuses an image that the firmware would refuse. The journal goes to a temporary folder. */
    public static List<Finding> examine(ImageFile image, Profile rig, int seconds, Consumer<String> warnings)
            throws IOException {
        return examine(image, TherapyFile.MONITOR, rig, seconds, warnings);
    }

    /** The same with the lightest possible image, for judging a therapy alone. */
    public static List<Finding> examine(TherapyFile therapy, Profile rig, int seconds, Consumer<String> warnings)
            throws IOException {
        return examine(Rehearsal.image(rig.converter()), therapy, rig, seconds, warnings).stream()
                .filter(finding -> !finding.name().equals(DrillAssessment.IMAGE))
                .toList();
    }

    /** Also says whether this board's edges are good enough for {@code therapy}. */
    public static List<Finding> examine(
            ImageFile image, TherapyFile therapy, Profile rig, int seconds, Consumer<String> warnings)
            throws IOException {
        Rehearsal.once();
        try (ScratchFolder scratch = ScratchFolder.create()) {
            DrillBoard board = new DrillBoard(
                    rig,
                    new FolderStorage(scratch.path(), true),
                    second -> second % CYCLE_SECONDS >= CYCLE_SECONDS / 2,
                    warnings);
            Program program = Program.of(image, TherapyFile.parse("the drill", Drill.EVERY_SECOND), board.profile());
            Set<String> mishaps = new LinkedHashSet<>();
            Device device = new Device("doctor", board, board.profile(), record -> {
                if (JournalRecord.of(record).filter(DrillAssessment::isMishap).isPresent()) {
                    mishaps.add(Details.of(record));
                }
            });
            device.run(device.prepare(program));
            Delays floor = onOwnThread(() -> board.floor(FLOOR_NANOS));
            long interruptionNanos = rig.limits().outputs().isEmpty()
                    ? 0
                    : onOwnThread(() -> {
                        board.enterControlThread();
                        return WakeUpLatency.longestInterruptionNanos(board.clock(), seconds * SECOND_NANOS / 3);
                    });
            device.loop().requestArm();
            try (LiveDevice live = new LiveDevice(device, false)) {
                CompletableFuture.delayedExecutor(seconds, TimeUnit.SECONDS).execute(live::requestShutdown);
                live.run();
            }
            List<Finding> findings = new ArrayList<>(DrillAssessment.of(board.stopwatch(), floor, mishaps, rig));
            long errorNanos =
                    Math.max(interruptionNanos, board.stopwatch().edges().nanosAt(100));
            findings.addAll(DrillAssessment.ofEdgeError(errorNanos, therapy, rig.limits()));
            return findings;
        }
    }

    /** The thread takes its priority with it when it ends. */
    private static <T> T onOwnThread(Supplier<T> work) {
        return CompletableFuture.supplyAsync(work, task -> new Thread(task).start())
                .join();
    }
}
