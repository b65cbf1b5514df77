package org.ictus.hal.driver;

import java.util.List;

/**
 * What is wanted of a converter.
 *
 * @param inputs the converter's own numbers for the channels, rising
 * @param bridgeMicros the longest loss that is filled in by interpolation instead of being passed on as a gap
 */
public record Sampling(int rateHz, List<Integer> inputs, long picovoltsPerCount, int bridgeMicros) {
    public Sampling {
        inputs = List.copyOf(inputs);
    }

    double voltsPerCount() {
        return picovoltsPerCount / 1e12;
    }

    public int channels() {
        return inputs.size();
    }
}
