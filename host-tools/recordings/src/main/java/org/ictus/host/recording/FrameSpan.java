package org.ictus.host.recording;

/** Consecutive frames, from {@code first} up to but not including {@code end}. */
record FrameSpan(long first, long end) {
    long frames() {
        return end - first;
    }
}
