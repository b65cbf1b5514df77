package org.ictus.host.recording;

import java.util.Arrays;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;
import org.ictus.host.design.KaiserSinc;

/**
 * The impulse response behind every rate change, as a function of time in periods of the lower rate. It has the
 * magnitude of a Kaiser-windowed sinc, flat to 0.4 and stopping from 0.5, but minimum phase: the linear-phase filter
 * would delay each alarm by 24 periods, and this one delays it by two or three.
 *
 * <p>Only StrictMath and the four operations are used, so the bits are the same on every processor.
 */
final class LowPassPrototype {
    static final int LENGTH_PERIODS = 48;

    private static final int POINTS_PER_PERIOD = 64;
    private static final double CUTOFF = 0.45;
    private static final double KAISER_BETA = 7.4;

    /** Long, because zeros on the unit circle make the cepstrum decay slowly. */
    private static final int FFT_POINTS = 1 << 16;

    /** Keeps the logarithm finite at those zeros. A higher floor starts the response with a step, which leaks. */
    private static final double MAGNITUDE_FLOOR = 1e-7;

    private static final double[] RESPONSE = minimumPhase(
            KaiserSinc.taps(CUTOFF / POINTS_PER_PERIOD, LENGTH_PERIODS * POINTS_PER_PERIOD / 2, KAISER_BETA));

    private LowPassPrototype() {}

    /** The response {@code periods} after the impulse, to no particular scale. */
    static double at(double periods) {
        double position = periods * POINTS_PER_PERIOD;
        int point = (int) position;
        if (point + 1 >= RESPONSE.length) {
            return 0;
        }
        return RESPONSE[point] + (position - point) * (RESPONSE[point + 1] - RESPONSE[point]);
    }

    /** Folds the real cepstrum onto positive time, which moves every zero inside the unit circle. */
    private static double[] minimumPhase(double[] taps) {
        double[] re = Arrays.copyOf(taps, FFT_POINTS);
        double[] im = new double[FFT_POINTS];
        transform(re, im, TransformType.FORWARD);
        for (int i = 0; i < FFT_POINTS; i++) {
            re[i] = StrictMath.log(re[i] * re[i] + im[i] * im[i] + MAGNITUDE_FLOOR * MAGNITUDE_FLOOR) / 2;
            im[i] = 0;
        }
        transform(re, im, TransformType.INVERSE);
        for (int i = 1; i < FFT_POINTS / 2; i++) {
            re[i] *= 2;
            re[FFT_POINTS - i] = 0;
        }
        Arrays.fill(im, 0);
        transform(re, im, TransformType.FORWARD);
        for (int i = 0; i < FFT_POINTS; i++) {
            double magnitude = StrictMath.exp(re[i]);
            re[i] = magnitude * StrictMath.cos(im[i]);
            im[i] = magnitude * StrictMath.sin(im[i]);
        }
        transform(re, im, TransformType.INVERSE);
        return Arrays.copyOf(re, taps.length);
    }

    private static void transform(double[] re, double[] im, TransformType direction) {
        FastFourierTransformer.transformInPlace(new double[][] {re, im}, DftNormalization.STANDARD, direction);
    }
}
