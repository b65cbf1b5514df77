package org.ictus.host.hybrid;

import java.util.List;
import java.util.stream.Stream;

/** All that a fit may learn from. */
public record Epochs(List<Epoch> preictal, List<Epoch> baseline, int channels) {
    public Epochs {
        preictal = List.copyOf(preictal);
        baseline = List.copyOf(baseline);
    }

    /** The preictal ones come first. */
    List<Epoch> all() {
        return Stream.concat(preictal.stream(), baseline.stream()).toList();
    }
}
