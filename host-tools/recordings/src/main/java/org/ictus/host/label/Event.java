package org.ictus.host.label;

import java.util.List;

/**
 * A seizure that a person marked or a detector found; in the second case its onset is the alarm.
 *
 * @param onsetSeconds from the recording's first sample
 * @param channels where it was seen; empty when that is not stated, or is all of them
 */
public record Event(double onsetSeconds, double durationSeconds, List<String> channels) {
    public Event {
        if (!Double.isFinite(onsetSeconds + durationSeconds) || onsetSeconds < 0 || durationSeconds < 0) {
            throw new IllegalArgumentException("an event of " + durationSeconds + " s at " + onsetSeconds + " s");
        }
        channels = List.copyOf(channels);
    }

    public double endSeconds() {
        return onsetSeconds + durationSeconds;
    }
}
