package org.ictus.host.label;

import java.time.LocalDateTime;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * The seizures of one recording. An empty list states that it has none.
 *
 * @param seizures sorted here by onset, and cut off at the end of the recording; they may overlap
 * @param start the wall-clock time of the recording's first sample
 */
public record Events(List<Event> seizures, double recordingSeconds, Optional<LocalDateTime> start) {
    public Events {
        if (!Double.isFinite(recordingSeconds) || recordingSeconds < 0) {
            throw new IllegalArgumentException("a recording of " + recordingSeconds + " s");
        }
        seizures = seizures.stream()
                .map(event -> cutAt(recordingSeconds, event))
                .sorted(Comparator.comparingDouble(Event::onsetSeconds).thenComparingDouble(Event::durationSeconds))
                .toList();
    }

    private static Event cutAt(double endSeconds, Event event) {
        // The margin spares an event that is over only by the rounding of its sum.
        if (event.endSeconds() <= endSeconds + 1e-7) {
            return event;
        }
        return new Event(event.onsetSeconds(), Math.max(0, endSeconds - event.onsetSeconds()), event.channels());
    }
}
