package org.ictus.hal.linux;

import java.util.Optional;
import org.ictus.hal.Watchdog;

/** The two watchdogs of a Linux board. Neither is fast enough to bound a stimulus. */
public final class Watchdogs {
    private Watchdogs() {}

    /** Restarts the board, and is running from now on. The kernel may round the timeout; a Pi's is 1 to 15 s. */
    public static Watchdog hardware(String device, int timeoutSeconds) {
        return new HardwareWatchdog(SystemCalls.needFor(device), device, timeoutSeconds);
    }

    /** Restarts the service, and is empty unless systemd is listening. The first feed says that start-up is over. */
    public static Optional<Watchdog> systemd() {
        return SystemdWatchdog.from(System.getenv(), System::nanoTime);
    }
}
