package org.ictus.host.score;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ictus.host.label.Event;
import org.ictus.host.label.Events;

final class Marks {
    private Marks() {}

    /** Takes starts and ends in turn. */
    static Events events(double recordingSeconds, double... edges) {
        List<Event> events = IntStream.range(0, edges.length / 2)
                .mapToObj(i -> new Event(edges[2 * i], edges[2 * i + 1] - edges[2 * i], List.of()))
                .toList();
        return new Events(events, recordingSeconds, Optional.empty());
    }
}
