package org.ictus.host.recording.stored;

import java.util.Optional;
import org.ictus.host.recording.Signal;

/** The line from stored numbers to a signal's unit. The two counts are equal where the numbers are not counts. */
public record Scale(double gain, double offset, long minCount, long maxCount) {
    /** Far beyond any real value, and small enough that no sum of samples overflows. */
    static final double MAX_MAGNITUDE = 1e30;

    /** For numbers that need not be whole. */
    public static Scale times(double gain) {
        return new Scale(gain, 0, 0, 0);
    }

    Optional<Signal.Range> range() {
        if (gain == 0 || !(Math.abs(gain) < MAX_MAGNITUDE)) {
            return Optional.empty();
        }
        if (minCount == maxCount) {
            return Optional.of(new Signal.Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, 0));
        }
        double atMin = minCount * gain + offset;
        double atMax = maxCount * gain + offset;
        return Optional.of(new Signal.Range(Math.min(atMin, atMax), Math.max(atMin, atMax), maxCount - minCount));
    }
}
