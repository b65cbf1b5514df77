package org.ictus.host.score;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Sorted spans of whole time units that neither overlap nor touch. */
final class TimeSpans {
    private final List<Span> spans;
    private final long[] ends;

    /** From {@code start} up to but not including {@code end}. */
    record Span(long start, long end) {}

    private TimeSpans(List<Span> spans) {
        this.spans = spans;
        this.ends = spans.stream().mapToLong(Span::end).toArray();
    }

    static TimeSpans unite(List<Span> spans) {
        return bridge(spans, 1);
    }

    /** Unites {@code spans}, and fills each gap shorter than {@code minGap}. */
    static TimeSpans bridge(List<Span> spans, long minGap) {
        List<Span> united = new ArrayList<>();
        for (Span span :
                spans.stream().sorted(Comparator.comparingLong(Span::start)).toList()) {
            int last = united.size() - 1;
            if (last >= 0 && span.start - united.get(last).end < minGap) {
                united.set(last, new Span(united.get(last).start, Math.max(united.get(last).end, span.end)));
            } else {
                united.add(span);
            }
        }
        return new TimeSpans(united);
    }

    List<Span> list() {
        return spans;
    }

    boolean overlap(Span span) {
        int found = Arrays.binarySearch(ends, span.start + 1);
        int first = found >= 0 ? found : -found - 1;
        return first < ends.length && spans.get(first).start < span.end;
    }

    boolean contains(long time) {
        return overlap(new Span(time, time + 1));
    }

    long length() {
        return spans.stream().mapToLong(span -> span.end - span.start).sum();
    }

    TimeSpans minus(TimeSpans other) {
        List<Span> left = new ArrayList<>();
        int next = 0;
        for (Span span : spans) {
            long from = span.start;
            for (; next < other.ends.length && other.spans.get(next).start < span.end; next++) {
                Span cut = other.spans.get(next);
                left.add(new Span(from, cut.start));
                from = Math.max(from, cut.end);
                if (cut.end > span.end) {
                    break;
                }
            }
            left.add(new Span(from, span.end));
        }
        left.removeIf(span -> span.end <= span.start);
        return new TimeSpans(left);
    }
}
