package org.ictus.host.animal;

/** The shapes that envelopes and tones are made of: fast, and the same to the bit on every processor. */
final class Waveforms {
    private static final int SINE_STEPS = 1024;
    private static final double[] SINE = new double[SINE_STEPS + 1];

    static {
        for (int i = 0; i <= SINE_STEPS; i++) {
            SINE[i] = StrictMath.sin(2 * Math.PI * i / SINE_STEPS);
        }
    }

    private Waveforms() {}

    /** The sine of a phase of zero or more turns, within 5e-6. */
    static double sine(double turns) {
        double position = turns * SINE_STEPS;
        long whole = (long) position;
        int index = (int) (whole & (SINE_STEPS - 1));
        return blend(SINE[index], SINE[index + 1], position - (double) whole);
    }

    /** 0 up to {@code start}, then straight up to 1, which it reaches {@code length} later and keeps. */
    static double ramp(double now, double start, double length) {
        if (now <= start) {
            return 0;
        }
        return now >= start + length ? 1 : (now - start) / length;
    }

    static double blend(double from, double to, double share) {
        return from + (to - from) * share;
    }
}
