package org.ictus.host.replay;

import java.util.List;
import org.ictus.host.label.Event;

/**
 * One alarm and its cause, in people's units.
 *
 * @param onsetSeconds the moment that the detector decided
 * @param value the feature's mean per sample, in {@code unit}
 * @param threshold what the feature had to pass, as {@link org.ictus.core.detect.Alarm#thresholdLevel} defines it
 */
public record Detection(
        double onsetSeconds,
        double durationSeconds,
        String channel,
        String feature,
        double value,
        double threshold,
        String unit) {
    public Event toEvent() {
        return new Event(onsetSeconds, durationSeconds, List.of(channel));
    }

    Detection endingAt(double endSeconds) {
        return new Detection(onsetSeconds, endSeconds - onsetSeconds, channel, feature, value, threshold, unit);
    }
}
