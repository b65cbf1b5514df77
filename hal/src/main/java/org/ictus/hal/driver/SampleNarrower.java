package org.ictus.hal.driver;

/**
 * Fits 24-bit codes into the core's 16 bits. An electrode's offset can be tens of millivolts, far beyond that range at
 * a useful resolution, so a running mean is taken off first: a high-pass with a time constant of 4 s. Rounding is to
 * nearest, and the result saturates.
 */
final class SampleNarrower {
    private static final int TIME_CONSTANT_SECONDS = 4;
    private static final int MEAN_FRACTION_BITS = 24;
    private static final int MAX_CODE = (1 << 23) - 1;

    /** Within 1/256 of the chip's own rail, which the mean would otherwise hide. */
    private static final int RAIL_CODE = MAX_CODE - (MAX_CODE >> 8);

    private final int meanFrames;
    private final double countsPerCode;
    private final long[] meansQ24;
    private int frames;

    SampleNarrower(Sampling sampling, double picovoltsPerCode) {
        this.meanFrames = TIME_CONSTANT_SECONDS * sampling.rateHz();
        this.countsPerCode = picovoltsPerCode / sampling.picovoltsPerCount();
        this.meansQ24 = new long[sampling.channels()];
    }

    void restart() {
        frames = 0;
    }

    void narrow(int[] codes, short[] sample) {
        // A plain mean at first, so that the offset is gone from the first frame on.
        frames = Math.min(frames + 1, meanFrames);
        for (int channel = 0; channel < codes.length; channel++) {
            long codeQ24 = (long) codes[channel] << MEAN_FRACTION_BITS;
            meansQ24[channel] += (codeQ24 - meansQ24[channel]) / frames;
            long count = Math.abs(codes[channel]) >= RAIL_CODE
                    ? codes[channel]
                    : Math.round(countsPerCode * (codeQ24 - meansQ24[channel]) / (1 << MEAN_FRACTION_BITS));
            sample[channel] = (short) Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, count));
        }
    }
}
