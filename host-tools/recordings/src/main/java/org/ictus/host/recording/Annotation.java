package org.ictus.host.recording;

import java.util.OptionalDouble;

/** A note stored in a recording. Its onset counts from the first sample and may lie outside the recording. */
public record Annotation(double onsetSeconds, OptionalDouble durationSeconds, String text) {
    public static final int MAX_PER_FILE = 1_000_000;

    public Annotation(double onsetSeconds, double durationSeconds, String text) {
        this(onsetSeconds, OptionalDouble.of(durationSeconds), text);
    }
}
