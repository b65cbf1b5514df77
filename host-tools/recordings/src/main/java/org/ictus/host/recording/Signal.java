package org.ictus.host.recording;

import java.util.Optional;

/**
 * One signal of a recording.
 *
 * @param name what Ictus calls it: printable, not empty, and unique in the recording
 * @param label what the file calls it
 * @param unit as the file spells it, possibly blank
 * @param samples how many are stored, so none for gaps
 * @param range what the file declares, in {@code unit}; empty for a placeholder, whose values mean nothing
 * @param auxiliary whether it comes from a sensor or a spare input, so that it is taken for EEG only when named
 */
public record Signal(
        String name, String label, String unit, Rate rate, long samples, Optional<Range> range, boolean auxiliary) {
    /** The lowest and the highest value, and how many counts lie between them: 0 if the samples are not counts. */
    public record Range(double low, double high, long counts) {}

    public boolean usable() {
        return samples > 0 && range.isPresent();
    }
}
