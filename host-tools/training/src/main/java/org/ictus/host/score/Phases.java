package org.ictus.host.score;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.ictus.core.predict.Outlook;
import org.ictus.host.label.Event;
import org.ictus.host.label.Events;

/** What the labels of one recording make of each moment, for a predictor. Spans are in milliseconds. */
public final class Phases {
    private final List<Event> leadSeizures = new ArrayList<>();
    private final TimeSpans preictal;
    private final TimeSpans nearSeizure;

    /** What a predictor should say. */
    public enum Phase {
        /** A warning now would predict a lead seizure. */
        PREICTAL,
        /** No seizure is within a warning's reach, and the last is at least the lead time ago. */
        INTERICTAL,
        NEITHER
    }

    public Phases(Events labels, Outlook outlook) {
        double clearSeconds = Double.NEGATIVE_INFINITY;
        for (Event seizure : labels.seizures()) {
            if (seizure.onsetSeconds() > clearSeconds) {
                leadSeizures.add(seizure);
            }
            clearSeconds = Math.max(clearSeconds, seizure.endSeconds() + outlook.leadSeconds());
        }
        this.preictal = spans(
                leadSeizures,
                s -> s.onsetSeconds() - outlook.reachSeconds(),
                s -> s.onsetSeconds() - outlook.horizonSeconds());
        this.nearSeizure = spans(
                labels.seizures(),
                s -> s.onsetSeconds() - outlook.reachSeconds(),
                s -> s.endSeconds() + outlook.leadSeconds());
    }

    public Phase at(double seconds) {
        if (preictal.contains(millis(seconds))) {
            return Phase.PREICTAL;
        }
        return nearSeizure.contains(millis(seconds)) ? Phase.NEITHER : Phase.INTERICTAL;
    }

    public List<Event> leadSeizures() {
        return List.copyOf(leadSeizures);
    }

    static <T> TimeSpans spans(List<T> items, ToDoubleFunction<T> fromSeconds, ToDoubleFunction<T> toSeconds) {
        return TimeSpans.unite(items.stream()
                .map(item -> new TimeSpans.Span(
                        millis(fromSeconds.applyAsDouble(item)), millis(toSeconds.applyAsDouble(item))))
                .filter(span -> span.end() > span.start())
                .toList());
    }

    static long millis(double seconds) {
        return Math.round(seconds * 1000);
    }
}
