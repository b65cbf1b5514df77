package org.ictus.host.bench;

import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Finds the bits of a channel's signed count that never change although the fitted sine says that they should. */
final class StuckBits {
    // With this many codes on each side, noise keeps a sound bit still by chance less than once in a million tests.
    private static final int MIN_CODES = 12;
    // A state that only the very peaks reach may be missed because of distortion.
    private static final double MIN_SHARE = 0.05;
    // At best a folded sine is a square wave, whose fundamental has 4.3 times the power of the rest.
    private static final double FOLDED_POWER_RATIO = 6;

    private StuckBits() {}

    /**
     * A stuck sign bit folds one half of the range onto the other, which spoils the fit that {@link #find} relies on.
     * It shows as counts that span the whole of one half, neither as a sine nor resting on the rail.
     */
    static Optional<Reading> findSign(Capture capture, int channel, ToneFit fit) {
        IntSummaryStatistics seen = IntStream.of(capture.counts()[channel])
                .filter(count -> count != Capture.LOST)
                .summaryStatistics();
        boolean negative = seen.getMax() < 0;
        boolean folded = (negative || seen.getMin() >= 0)
                && seen.getMax() - seen.getMin()
                        > (1 - MIN_SHARE) * capture.converter().maxCount()
                && fit.power() < FOLDED_POWER_RATIO * fit.residualPower()
                && capture.clippedSamples(channel) < MIN_SHARE * seen.getCount();
        String note = "bit " + (capture.converter().bits() - 1) + " is always " + (negative ? 1 : 0);
        return folded ? Optional.of(Reading.of(Quantity.STUCK_BITS, 1).noting(note)) : Optional.empty();
    }

    static Reading find(Capture capture, int channel, ToneFit fit) {
        int bits = capture.converter().bits();
        int rail = capture.converter().maxCount();
        int[] counts = capture.counts()[channel];
        double[] residual = fit.residual();
        int[] samplesByFittedCode = new int[1 << bits];
        int everHigh = 0;
        int everLow = 0;
        for (int frame = 0; frame < counts.length; frame++) {
            if (counts[frame] != Capture.LOST) {
                long fitted = Math.round(counts[frame] - residual[frame] / capture.microvoltsPerCount());
                samplesByFittedCode[(int) Math.max(-rail - 1, Math.min(rail, fitted)) & ((1 << bits) - 1)]++;
                everHigh |= counts[frame];
                everLow |= ~counts[frame];
            }
        }
        List<String> stuck = new ArrayList<>();
        int exercised = 0;
        for (int bit = 0; bit < bits; bit++) {
            int mask = 1 << bit;
            if (reaches(samplesByFittedCode, mask, 0) && reaches(samplesByFittedCode, mask, mask)) {
                exercised++;
                if ((everHigh & everLow & mask) == 0) {
                    stuck.add("bit " + bit + " is always " + ((everHigh >> bit) & 1));
                }
            }
        }
        String note = stuck.isEmpty()
                ? "the sine exercised " + exercised + " of " + bits + " bits"
                : String.join(", ", stuck);
        Reading reading = Reading.of(Quantity.STUCK_BITS, stuck.size()).noting(note);
        return exercised > 0
                ? reading
                : Reading.unknown(
                        Quantity.STUCK_BITS,
                        "the sine meets too few codes; make it larger, at a frequency that does not divide the rate");
    }

    private static boolean reaches(int[] samplesByCode, int mask, int state) {
        IntSummaryStatistics met = IntStream.range(0, samplesByCode.length)
                .filter(code -> (code & mask) == state && samplesByCode[code] > 0)
                .map(code -> samplesByCode[code])
                .summaryStatistics();
        return met.getCount() >= MIN_CODES
                && met.getSum() >= MIN_SHARE * IntStream.of(samplesByCode).sum();
    }
}
