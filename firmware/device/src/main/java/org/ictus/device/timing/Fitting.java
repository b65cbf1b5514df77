package org.ictus.device.timing;

import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.ictus.device.file.ImageFile;
import org.ictus.device.file.ScratchFolder;
import org.ictus.device.journal.Details;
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
                if (Verdicts.isMishap(record)) {
                    mishaps.add(Details.of(record));
                }
            });
            device.run(device.prepare(program));
            // On a thread of its own, which takes its priority with it when it ends.
            Delays floor = CompletableFuture.supplyAsync(
                            () -> board.floor(FLOOR_NANOS), task -> new Thread(task).start())
                    .join();
            device.loop().requestArm();
            try (LiveDevice live = new LiveDevice(device, false)) {
                CompletableFuture.delayedExecutor(seconds, TimeUnit.SECONDS).execute(live::requestShutdown);
                live.run();
            }
            return Verdicts.of(board.stopwatch(), floor, mishaps, rig);
        }
    }
}
