package org.ictus.host.verify;

import java.util.List;

/** The frames from {@code from} up to {@code to}. */
record FrameRange(long from, long to) {

    /** Adds a range after all of {@code ranges}, and joins it to the last if they touch. */
    static void append(List<FrameRange> ranges, long from, long to) {
        int last = ranges.size() - 1;
        if (last >= 0 && ranges.get(last).to == from) {
            ranges.set(last, new FrameRange(ranges.get(last).from, to));
        } else if (to > from) {
            ranges.add(new FrameRange(from, to));
        }
    }
}
