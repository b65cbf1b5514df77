package org.ictus.host.design;

import java.util.Arrays;

/** Linear-phase low-pass filters by Kaiser's window method, with the same bits on every processor. */
public final class KaiserSinc {
    private static final int BESSEL_TERMS = 25;

    private KaiserSinc() {}

    /** {@code 2 * half + 1} taps that sum to 1. The cut-off is a share of the rate. */
    public static double[] taps(double cutoff, int half, double beta) {
        double[] taps = new double[2 * half + 1];
        for (int i = 0; i <= half; i++) {
            double angle = 2 * Math.PI * cutoff * i;
            double edge = (double) i / half;
            taps[half + i] = (i == 0 ? 1 : StrictMath.sin(angle) / angle) * besselI0(beta * Math.sqrt(1 - edge * edge));
            taps[half - i] = taps[half + i];
        }
        double sum = Arrays.stream(taps).sum();
        return Arrays.stream(taps).map(tap -> tap / sum).toArray();
    }

    /** The length and window from Kaiser's formulas, which hold above 50 dB. */
    static double[] forEdges(double passEdge, double stopEdge, double attenuationDb) {
        double order = (attenuationDb - 8) / (2.285 * 2 * Math.PI * (stopEdge - passEdge));
        return taps((passEdge + stopEdge) / 2, (int) Math.ceil(order / 2), 0.1102 * (attenuationDb - 8.7));
    }

    private static double besselI0(double x) {
        double sum = 1;
        double term = 1;
        for (int k = 1; k <= BESSEL_TERMS; k++) {
            term *= x * x / (4.0 * k * k);
            sum += term;
        }
        return sum;
    }
}
