package org.ictus.device.run;

import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import org.ictus.core.Refusal;
import org.jspecify.annotations.Nullable;

/** Runs a device on two threads: the control thread, and the caller's, which writes the journal. */
public final class LiveDevice implements AutoCloseable {
    private static final long DRAIN_PERIOD_NANOS = 10_000_000;
    private static final long PATIENCE_MILLIS = 5000;

    private final Device device;
    private final boolean simulatedTime;
    private final Thread control = new Thread(this::control, "ictus-control");
    private final Housekeeping housekeeping;
    private final ShutdownLatch latch;
    private volatile boolean running = true;
    private volatile @Nullable Refusal failure;

    /**
     * From now until it is closed, SIGINT and SIGTERM shut the device down in good order.
     *
     * @param simulatedTime time then waits for the journal, which could not otherwise keep up with a fast clock
     */
    public LiveDevice(Device device, boolean simulatedTime) {
        this.device = device;
        this.simulatedTime = simulatedTime;
        this.housekeeping = new Housekeeping(device);
        this.latch = new ShutdownLatch(
                this::requestShutdown,
                Duration.ofMillis(2 * PATIENCE_MILLIS),
                device.board().pins()::allOff);
    }

    /**
     * Returns after a request or a signal, with the output off and the journal closed. A failure on either thread ends
     * both in the same way and is then thrown.
     */
    public void run() throws IOException {
        if (simulatedTime) {
            control();
        } else {
            control.setDaemon(true);
            control.start();
            writeJournal();
            awaitControl();
        }
        device.journal().close();
        if (failure != null) {
            throw failure;
        }
    }

    /** For any thread. */
    public void requestShutdown() {
        running = false;
    }

    /** For any thread: disarms, shuts down, and makes {@link #run} throw {@code cause}. */
    public void fail(Refusal cause) {
        failure = cause;
        device.loop().requestFailure(cause);
        running = false;
    }

    /** Call it once nobody can ask for a stop any more, so that one which came after the loop's end still counts. */
    @Override
    public void close() {
        try (latch) {
            if (device.loop().stopPending()) {
                device.journal().forgetArming();
            }
        } catch (IOException e) {
            throw new Refusal(
                    "a stop could not be stored (" + e.getMessage()
                            + "), so the next start may resume; delete armed.json in the state folder.",
                    e);
        }
    }

    private void control() {
        try {
            device.board().enterControlThread();
            while (running) {
                device.loop().step();
                if (simulatedTime) {
                    device.journal().drain();
                    housekeeping.tend();
                }
            }
        } catch (RuntimeException | Error e) {
            crashed(e);
        }
        try {
            device.loop().finish();
        } catch (RuntimeException | Error e) {
            crashed(e);
        }
    }

    private void writeJournal() {
        try {
            while (running) {
                device.journal().drain();
                housekeeping.tend();
                LockSupport.parkNanos(DRAIN_PERIOD_NANOS);
            }
        } catch (RuntimeException | Error e) {
            device.journal().abandon();
            crashed(e);
        }
    }

    private void crashed(Throwable cause) {
        fail(new Refusal("the device failed and turned its output off (" + cause + "); see its journal.", cause));
    }

    private void awaitControl() {
        try {
            control.join(PATIENCE_MILLIS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            // Should the control thread be stuck, this is the last chance.
            device.board().pins().allOff();
        }
    }
}
