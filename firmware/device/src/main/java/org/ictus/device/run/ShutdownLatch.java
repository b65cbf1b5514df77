package org.ictus.device.run;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.ictus.device.file.TemporaryFiles;

/** Keeps the process alive after SIGINT or SIGTERM until it is closed, so that a command can end in good order. */
public final class ShutdownLatch implements AutoCloseable {
    private final CountDownLatch closed = new CountDownLatch(1);
    private final Thread hook;

    /** Runs {@code onSignal} at a signal, and {@code onHang} if it is still open after {@code patience}. */
    public ShutdownLatch(Runnable onSignal, Duration patience, Runnable onHang) {
        hook = new Thread(() -> hold(onSignal, patience, onHang), "ictus-shutdown");
        TemporaryFiles.waitFor(closed);
        try {
            Runtime.getRuntime().addShutdownHook(hook);
        } catch (IllegalStateException alreadyShuttingDown) {
            TemporaryFiles.stopWaitingFor(closed);
            throw alreadyShuttingDown;
        }
    }

    @Override
    public void close() {
        closed.countDown();
        TemporaryFiles.stopWaitingFor(closed);
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException alreadyShuttingDown) {
            // The hook is running, and has just been let go.
        }
    }

    private void hold(Runnable onSignal, Duration patience, Runnable onHang) {
        try {
            onSignal.run();
            if (!closed.await(patience.toMillis(), TimeUnit.MILLISECONDS)) {
                onHang.run();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            TemporaryFiles.stopWaitingFor(closed);
        }
    }
}
