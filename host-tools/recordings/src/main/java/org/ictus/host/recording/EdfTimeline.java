package org.ictus.host.recording;

import static org.ictus.hal.FrameTime.NANOS_PER_SECOND;

import java.util.function.Consumer;
import org.ictus.core.Refusal;
import org.ictus.host.text.Printable;

/**
 * Where a file's records lie in time. The stamps decide, not the header's mark: some EDF+D files have no gap, and
 * some EDF+C files have.
 *
 * @param originNanos the first sample, counted from the header's start time
 */
record EdfTimeline(long originNanos, long durationNanos, long gapNanos) {
    static EdfTimeline survey(EdfHeader header, OpenFile file, Consumer<String> warnings) {
        long storedNanos = header.records() * header.recordNanos();
        EdfSegments segments = new EdfSegments(header, file, true);
        long firstNanos = segments.stampNanos(0);
        EdfTimeline continuous = new EdfTimeline(firstNanos == EdfTime.INVALID ? 0 : firstNanos, storedNanos, 0);
        if (header.signals().isEmpty()) {
            return continuous;
        }
        if (header.variant().equals("+D")) {
            return walk(segments, file, storedNanos);
        }
        if (header.annotationSignals().isEmpty() || endsOnTime(header, segments, firstNanos)) {
            return continuous;
        }
        try {
            EdfTimeline timeline = walk(segments, file, storedNanos);
            if (timeline.gapNanos > 0) {
                warnings.accept(file.path() + ": is not marked discontinuous, but its time stamps leave gaps of "
                        + Printable.number(EdfTime.seconds(timeline.gapNanos)) + " s in all; following the stamps.");
            }
            return timeline;
        } catch (Refusal badStamps) {
            warnings.accept(file.path() + ": has missing or disordered time stamps; taking it to have no gaps.");
            return continuous;
        }
    }

    /** Spares a continuous file a visit to each of its records. */
    private static boolean endsOnTime(EdfHeader header, EdfSegments segments, long firstNanos) {
        long last = header.records() - 1;
        long lastNanos = segments.stampNanos(last);
        return firstNanos != EdfTime.INVALID
                && lastNanos != EdfTime.INVALID
                && Math.abs(lastNanos - firstNanos - last * header.recordNanos()) < EdfSegments.MAX_EARLY_NANOS;
    }

    private static EdfTimeline walk(EdfSegments segments, OpenFile file, long storedNanos) {
        long originNanos = segments.stampNanos(0);
        long durationNanos = 0;
        while (segments.next()) {
            durationNanos = segments.endNanos() - originNanos;
        }
        if (durationNanos > Recording.MAX_SECONDS * NANOS_PER_SECOND) {
            throw EdfHeader.damaged(file.path(), "its time stamps make it longer than the limit of ten years");
        }
        return new EdfTimeline(originNanos, durationNanos, durationNanos - storedNanos);
    }
}
