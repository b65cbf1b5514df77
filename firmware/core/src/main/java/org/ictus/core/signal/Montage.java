package org.ictus.core.signal;

import java.util.List;
import java.util.stream.IntStream;
import org.ictus.core.fixed.Fixed;

/**
 * Turns counts into samples. Exact: a 16-bit difference needs 17 bits, and 21 in Q4. A count beyond the converter's
 * rails, which only a faulty driver gives, is taken as the rail so that the bounds of later stages hold.
 */
final class Montage {
    private final int inputs;
    private final int maxCount;
    private final Derivation[] derivations;
    private final Lanes lanes;
    /** Whether channel n is input n, for every input, so that a block is one run of numbers. */
    private final boolean straight;

    Montage(Converter converter, int inputs, List<Derivation> derivations, Lanes lanes) {
        this.lanes = lanes;
        this.straight = derivations.equals(
                IntStream.range(0, inputs).mapToObj(Derivation::referential).toList());
        this.inputs = inputs;
        this.maxCount = converter.maxCount();
        this.derivations = derivations.toArray(Derivation[]::new);
    }

    void process(int[] counts, int fromFrame, int frames, int[] samples, int at) {
        if (straight) {
            int from = fromFrame * inputs;
            lanes.toSamples(counts, from, frames * inputs, maxCount, samples, at);
            for (int i = lanes.covered(frames * inputs); i < frames * inputs; i++) {
                samples[at + i] = withinRails(counts[from + i]) << Fixed.SAMPLE_FRACTION_BITS;
            }
            return;
        }
        int out = at;
        for (int frame = fromFrame; frame < fromFrame + frames; frame++) {
            int base = frame * inputs;
            for (Derivation derivation : derivations) {
                int plus = withinRails(counts[base + derivation.plusInput()]);
                int minus = derivation.bipolar() ? withinRails(counts[base + derivation.minusInput()]) : 0;
                samples[out++] = (plus - minus) << Fixed.SAMPLE_FRACTION_BITS;
            }
        }
    }

    private int withinRails(int count) {
        return Math.max(-maxCount - 1, Math.min(maxCount, count));
    }
}
