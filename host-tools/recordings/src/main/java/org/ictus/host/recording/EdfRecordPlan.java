package org.ictus.host.recording;

import static org.ictus.hal.FrameTime.NANOS_PER_SECOND;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.ictus.core.Refusal;
import org.ictus.hal.FrameTime;

/**
 * Fits runs of frames into EDF's records, which are all of one length. It takes the longest record, from 1 s down to
 * 0.1 s, that divides every run. If none does it takes the shortest, and a run's last record is filled up by repeating
 * its last frame; a gap that ends within that record is filled too. An annotation marks each such padding.
 *
 * @param segments the gap-free runs as stored, each a whole number of records
 */
record EdfRecordPlan(int rateHz, int recordFrames, List<FrameSpan> segments, List<Annotation> padding) {
    /** The finest time that EDFlib keeps. */
    static final long TICK_NANOS = 100;

    /** MNE leaves out of its analyses what an annotation that starts with "BAD" covers. */
    static final String PADDING_TEXT = "BAD_padding";

    /** Those whose duration is a short decimal; more would spend more bytes on time stamps than on samples. */
    private static final List<Integer> RECORDS_PER_SECOND = List.of(1, 2, 4, 5, 8, 10);

    private static final long MAX_RECORDS = 99_999_999;

    static EdfRecordPlan of(Path file, List<FrameSpan> spans, int rateHz) {
        int recordFrames = recordFrames(spans, rateHz);
        List<FrameSpan> segments = new ArrayList<>();
        List<Annotation> padding = new ArrayList<>();
        long first = 0;
        for (int i = 0; i < spans.size(); i++) {
            long end = spans.get(i).end();
            long recordsEnd = end + Math.floorMod(first - end, recordFrames);
            long next = i + 1 < spans.size() ? spans.get(i + 1).first() : Long.MAX_VALUE;
            if (recordsEnd > end) {
                double frames = (double) (Math.min(recordsEnd, next) - end);
                padding.add(new Annotation((double) end / rateHz, frames / rateHz, PADDING_TEXT));
            }
            if (next > recordsEnd) {
                segments.add(new FrameSpan(first, recordsEnd));
                first = next;
            }
        }
        EdfRecordPlan plan = new EdfRecordPlan(rateHz, recordFrames, segments, padding);
        if (plan.records() > MAX_RECORDS) {
            throw new Refusal(file + ": would have more than EDF's " + MAX_RECORDS + " records; write it in parts.");
        }
        return plan;
    }

    long records() {
        return segments.stream().mapToLong(FrameSpan::frames).sum() / recordFrames;
    }

    long recordNanos() {
        return NANOS_PER_SECOND * recordFrames / rateHz;
    }

    /** Only the segment's start is rounded, so its records lie exactly one duration apart. */
    long stampNanos(FrameSpan segment, long record) {
        return FrameTime.nanosAfter(segment.first(), rateHz) / TICK_NANOS * TICK_NANOS + record * recordNanos();
    }

    private static int recordFrames(List<FrameSpan> spans, int rateHz) {
        List<Integer> lengths = RECORDS_PER_SECOND.stream()
                .filter(parts -> rateHz % parts == 0)
                .map(parts -> rateHz / parts)
                .toList();
        return lengths.stream()
                .filter(frames -> spans.stream().allMatch(span -> span.frames() % frames == 0))
                .findFirst()
                .orElse(lengths.get(lengths.size() - 1));
    }
}
