package org.ictus.host.remote;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.ictus.core.Refusal;
import org.ictus.device.run.StateFolder;
import org.ictus.host.feedback.Feedback;

/** Has pulls and dashboards take turns in one folder. A device that runs there is refused at once. */
final class CopyLock {
    private static final long POLL_MILLIS = 50;
    private static final long SILENT_MILLIS = 1000;
    /** A file's lock is the process's, and a second thread that so much as closed the file would release it. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private CopyLock() {}

    /** What is done during a turn. */
    interface Turn<T> {
        T take() throws IOException;
    }

    @SuppressWarnings("try")
    static <T> T holding(Path folder, Duration patience, Feedback feedback, Turn<T> turn) throws IOException {
        Path file = (Files.isDirectory(folder) ? folder : Files.createDirectories(folder))
                .toRealPath()
                .resolve("pull.lock");
        for (long waitedMillis = 0; waitedMillis <= patience.toMillis(); waitedMillis += POLL_MILLIS) {
            if (HELD.add(file)) {
                try (FileChannel channel =
                        FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
                    if (channel.tryLock() != null) {
                        try (StateFolder claimed = StateFolder.claim(folder)) {
                            return turn.take();
                        }
                    }
                } finally {
                    HELD.remove(file);
                }
            }
            if (waitedMillis == SILENT_MILLIS) {
                feedback.warn(folder + ": waiting for a dashboard or another pull that is copying into it.");
            }
            Remote.pause(POLL_MILLIS);
        }
        throw new Refusal(
                folder + ": a dashboard or another pull is still copying into it; try again when it has ended.");
    }
}
