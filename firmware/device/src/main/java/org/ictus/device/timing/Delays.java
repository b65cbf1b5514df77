package org.ictus.device.timing;

import java.util.Locale;
import org.HdrHistogram.Histogram;
import org.ictus.hal.FrameTime;

/** How late things were, to 1 %. Adding allocates nothing. For one thread at a time. */
public final class Delays {
    private static final long LONGEST_NANOS = 100 * FrameTime.NANOS_PER_SECOND;

    private final Histogram histogram = new Histogram(LONGEST_NANOS, 2);

    void add(long nanos) {
        histogram.recordValue(Math.min(nanos, LONGEST_NANOS));
    }

    public long count() {
        return histogram.getTotalCount();
    }

    /** The delay that {@code percent} of them did not pass. */
    public long nanosAt(double percent) {
        return histogram.getValueAtPercentile(percent);
    }

    /** For people: "median 0.061 ms, 99.9 % within 0.25 ms, worst 1.2 ms, of 9000". */
    @Override
    public String toString() {
        return "median " + millis(nanosAt(50)) + ", 99.9 % within " + millis(nanosAt(99.9)) + ", worst "
                + millis(nanosAt(100)) + ", of " + count();
    }

    public static String millis(long nanos) {
        return String.format(Locale.ROOT, "%.3f ms", nanos / 1e6);
    }
}
