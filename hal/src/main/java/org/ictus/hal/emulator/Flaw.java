package org.ictus.hal.emulator;

/** One of a chip's {@link Flaws}. Counts and masks are of the code that the chip sends. */
public enum Flaw {
    /** The rms of white Gaussian noise, added before rounding. */
    NOISE_COUNTS,
    /** About the middle of the range. */
    GAIN_ERROR_PERCENT,
    OFFSET_COUNTS,
    /** The amplitude ratio for a full-scale sine; it falls in proportion to the amplitude. */
    SECOND_HARMONIC,
    /** The same; it falls with the square of the amplitude. */
    THIRD_HARMONIC,
    /** The share of a channel's voltage that reaches each of the two channels next to it. */
    CROSSTALK,
    /** How fast the chip's own oscillator runs, if it has one. */
    DRIFT_PPM,
    STUCK_HIGH_MASK,
    STUCK_LOW_MASK
}
