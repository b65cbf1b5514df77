package org.ictus.host.score;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.ictus.host.label.Event;
import org.ictus.host.label.Events;
import org.ictus.host.score.TimeSpans.Span;

/**
 * SzCORE's event scores with its default parameters. As in the SzCORE benchmark, times are cut down to whole seconds.
 * Unlike there, an event that starts and ends within one second keeps that second, so that no alarm vanishes.
 *
 * @param truePositives reference events that a detection came near
 * @param falsePositives detections that came near none
 * @param referenceEvents counted after merging and splitting, so not always the number of seizures
 */
public record SzcoreScore(int truePositives, int falsePositives, int referenceEvents, long recordingSeconds) {
    /** The score of no recording, to start a sum with. */
    public static final SzcoreScore NONE = new SzcoreScore(0, 0, 0, 0);

    private static final int MIN_GAP_SECONDS = 90;
    private static final int MAX_EVENT_SECONDS = 300;
    private static final int BEFORE_SECONDS = 30;
    private static final int AFTER_SECONDS = 60;
    private static final double SECONDS_PER_DAY = 86_400;

    /** Scores one recording, whose length is the reference's. */
    public static SzcoreScore of(Events reference, Events detected) {
        long length = Math.max(1, wholeSeconds(reference.recordingSeconds()));
        List<Span> references = split(merge(reference, length));
        TimeSpans detections = merge(detected, length);
        List<Span> hits = references.stream()
                .map(span -> new Span(span.start() - BEFORE_SECONDS, span.end() + AFTER_SECONDS))
                .filter(detections::overlap)
                .toList();
        TimeSpans hitTime = TimeSpans.unite(hits);
        long falsePositives = split(detections).stream()
                .filter(span -> !hitTime.overlap(span))
                .count();
        return new SzcoreScore(hits.size(), (int) falsePositives, references.size(), length);
    }

    public SzcoreScore plus(SzcoreScore other) {
        return new SzcoreScore(
                truePositives + other.truePositives,
                falsePositives + other.falsePositives,
                referenceEvents + other.referenceEvents,
                recordingSeconds + other.recordingSeconds);
    }

    /** Empty without reference events. */
    public OptionalDouble sensitivity() {
        return ratio(truePositives, referenceEvents);
    }

    /** Empty without detections. */
    public OptionalDouble precision() {
        return ratio(truePositives, (long) truePositives + falsePositives);
    }

    /** Empty when there are neither reference events nor detections. */
    public OptionalDouble f1() {
        return ratio(2.0 * truePositives, (long) truePositives + falsePositives + referenceEvents);
    }

    /** Over the whole recording, seizures included. */
    public OptionalDouble falsePositivesPerDay() {
        return ratio(falsePositives * SECONDS_PER_DAY, recordingSeconds);
    }

    private static OptionalDouble ratio(double part, long whole) {
        return whole == 0 ? OptionalDouble.empty() : OptionalDouble.of(part / whole);
    }

    private static TimeSpans merge(Events events, long length) {
        List<Span> spans = new ArrayList<>();
        for (Event event : events.seizures()) {
            long start = Math.min(wholeSeconds(event.onsetSeconds()), length - 1);
            spans.add(new Span(start, Math.max(start + 1, Math.min(wholeSeconds(event.endSeconds()), length))));
        }
        return TimeSpans.bridge(spans, MIN_GAP_SECONDS);
    }

    private static List<Span> split(TimeSpans merged) {
        List<Span> pieces = new ArrayList<>();
        for (Span span : merged.list()) {
            for (long start = span.start(); start < span.end(); start += MAX_EVENT_SECONDS) {
                pieces.add(new Span(start, Math.min(span.end(), start + MAX_EVENT_SECONDS)));
            }
        }
        return pieces;
    }

    /** The margin keeps a sum of decimals that should be whole from falling just short. */
    private static long wholeSeconds(double seconds) {
        return (long) (seconds + 1e-7);
    }
}
