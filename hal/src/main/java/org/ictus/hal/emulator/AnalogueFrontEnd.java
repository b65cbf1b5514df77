package org.ictus.hal.emulator;

import java.util.Random;

/** The analogue half that every emulated chip shares: from voltages to counts, with the flaws. */
final class AnalogueFrontEnd {
    private final Voltages voltages;
    private final Flaws flaws;
    private final int channels;
    private final double midVolts;
    private final int halfRangeCounts;
    private final Random noise;

    /** {@code midVolts} is the input that gives the middle of the range. */
    AnalogueFrontEnd(Voltages voltages, Flaws flaws, int channels, int bits, double midVolts) {
        this.voltages = voltages;
        this.flaws = flaws;
        this.channels = channels;
        this.midVolts = midVolts;
        this.halfRangeCounts = 1 << (bits - 1);
        this.noise = new Random(flaws.seed());
    }

    /** What the converter sees on a channel, measured from the middle of its range. */
    double volts(int channel, long nanos) {
        double own = pinVolts(channel, nanos);
        if (flaws.of(Flaw.CROSSTALK) == 0) {
            return own;
        }
        return own + flaws.of(Flaw.CROSSTALK) * (pinVolts(channel - 1, nanos) + pinVolts(channel + 1, nanos));
    }

    /** The signed count that comes out where an ideal converter would give {@code idealCounts}. */
    int convert(double idealCounts) {
        double x = Math.max(-1, Math.min(1, idealCounts / halfRangeCounts));
        // Chebyshev polynomials turn a full-scale sine into one harmonic each. The second lacks its constant, which
        // would be an offset with no signal.
        double bend = flaws.of(Flaw.SECOND_HARMONIC) * 2 * x * x + flaws.of(Flaw.THIRD_HARMONIC) * (4 * x * x - 3) * x;
        double counts = (idealCounts + bend * halfRangeCounts) * (1 + flaws.of(Flaw.GAIN_ERROR_PERCENT) / 100);
        if (flaws.of(Flaw.NOISE_COUNTS) != 0) {
            counts += flaws.of(Flaw.NOISE_COUNTS) * noise.nextGaussian();
        }
        return clip(counts + flaws.of(Flaw.OFFSET_COUNTS));
    }

    int clip(double counts) {
        return (int) Math.max(-halfRangeCounts, Math.min(halfRangeCounts - 1, Math.rint(counts)));
    }

    int twosComplement(int count) {
        return (count | (int) flaws.of(Flaw.STUCK_HIGH_MASK))
                & ~(int) flaws.of(Flaw.STUCK_LOW_MASK)
                & (2 * halfRangeCounts - 1);
    }

    int offsetBinary(int count) {
        return twosComplement(count + halfRangeCounts);
    }

    private double pinVolts(int channel, long nanos) {
        return channel < 0 || channel >= channels ? 0 : voltages.volts(channel, nanos) - midVolts;
    }
}
