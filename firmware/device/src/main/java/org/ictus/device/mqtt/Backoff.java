package org.ictus.device.mqtt;

import java.util.SplittableRandom;
import java.util.function.LongSupplier;
import java.util.random.RandomGenerator;

/**
 * The pauses between attempts to reach a broker. They double up to a cap, and each is cut by up to a half at random, so
 * that a colony does not come back all at once. For one thread at a time.
 */
public final class Backoff {
    /** Short, since no stop can reach a device that is pausing. */
    public static final long CAP_MILLIS = 10_000;

    /** How long after a broker is back every device has paused, connected and spoken. */
    public static final long ALL_BACK_MILLIS = CAP_MILLIS + 2000;

    private static final long FIRST_MILLIS = 500;

    /** A connection that ends sooner than this counts as one more failure. */
    private static final long STABLE_MILLIS = 10_000;

    private static final long NOT_CONNECTED = Long.MAX_VALUE;

    private final long capMillis;
    private final LongSupplier nowMillis;
    private final RandomGenerator random;
    private long ceilingMillis = FIRST_MILLIS;
    private long stableFromMillis = NOT_CONNECTED;

    public Backoff(long capMillis, LongSupplier nowMillis) {
        this(capMillis, nowMillis, new SplittableRandom(Message.nonce().hashCode()));
    }

    Backoff(long capMillis, LongSupplier nowMillis, RandomGenerator random) {
        this.capMillis = capMillis;
        this.nowMillis = nowMillis;
        this.random = random;
    }

    /** An attempt has succeeded. */
    public void connected() {
        stableFromMillis = nowMillis.getAsLong() + STABLE_MILLIS;
    }

    /** An attempt has failed or a connection has ended. Returns how long to wait. */
    public long nextPauseMillis() {
        long mostMillis = Math.min(capMillis, nowMillis.getAsLong() >= stableFromMillis ? FIRST_MILLIS : ceilingMillis);
        stableFromMillis = NOT_CONNECTED;
        ceilingMillis = 2 * mostMillis;
        return random.nextLong(mostMillis / 2, mostMillis + 1);
    }
}
