package org.ictus.host.dashboard;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** The dashboard's background threads, none of which keeps the process alive. */
final class DaemonThreads {
    private DaemonThreads() {}

    static Thread daemon(String name, Runnable work) {
        Thread thread = new Thread(work, name);
        thread.setDaemon(true);
        return thread;
    }

    /** Returns early if interrupted, and leaves the thread marked so. */
    static void pause(long millis) {
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(millis));
    }
}
