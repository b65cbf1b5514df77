package org.ictus.host.bench;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * When the board had its frames: at {@code nanos[i]} it had just got frame {@code frames[i]}, counted from the start
 * of the capture with lost frames included. There is one stamp for each frame, or for the last frame of each read.
 *
 * @param pacedByBoard whether the board starts each conversion, so that the stamps are times of sampling and not only
 *     of arrival
 */
public record Stamps(long[] frames, long[] nanos, boolean pacedByBoard) {
    public static final Stamps NONE = new Stamps(new long[0], new long[0], false);

    public Stamps {
        if (frames.length != nanos.length
                || IntStream.range(1, frames.length)
                        .anyMatch(i -> frames[i] <= frames[i - 1] || nanos[i] < nanos[i - 1])) {
            throw new IllegalArgumentException("Stamps need one time for each frame, and both in order.");
        }
    }

    int size() {
        return frames.length;
    }

    /** When the board first had {@code frame}, which must not come after the last stamp. */
    long seenNanos(int frame) {
        int found = Arrays.binarySearch(frames, frame);
        return nanos[found < 0 ? -found - 1 : found];
    }

    /** How many frames the board had by {@code timeNanos}. */
    long framesBy(long timeNanos) {
        // Several stamps may share a time, and the library's search would stop at any of them.
        int low = 0;
        int high = nanos.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (nanos[middle] <= timeNanos) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low == 0 ? 0 : frames[low - 1] + 1;
    }
}
