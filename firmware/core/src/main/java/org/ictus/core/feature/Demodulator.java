package org.ictus.core.feature;

import java.util.Arrays;
import java.util.List;
import org.ictus.core.fixed.Fixed;
import org.ictus.core.signal.Filter;

/**
 * The envelope or the frequency of one band, as in Wang and Lyu 2015: energy separation (DESA-1 of Maragos, Kaiser and
 * Quatieri), a 21-point median, and the mean over the window.
 *
 * <p>With Teager's operator Ψ of the band x and of its differences y, sin²(Ω/2) = (Ψy[n] + Ψy[n+1]) / 8Ψx[n], and the
 * squared envelope is Ψx / sin²Ω. Both sides of the first quotient stay below 2^62, and it is Q30, rounded down. Where
 * it is not between 0 and 1 the band is no single tone, and both estimates are 0, an impulse for the median to remove.
 * The envelope is Q4 counts, rounded, and saturates at 2^21. A median does not mind a rising function, so roots and
 * angles are taken after it.
 */
public final class Demodulator implements Meter {
    public static final Parameter ORDER = FirBand.ORDER;
    static final List<Parameter> PARAMETERS = List.of(FirBand.LOW, FirBand.HIGH, ORDER);

    private static final int MEDIAN_POINTS = 21;
    private static final int SQUARE_SHIFT = Trigonometry.BITS - 2 * FirBand.EXTRA_BITS;
    private static final long MAX_SQUARE = 1L << 42;

    private final boolean envelope;
    private final FirBand band;
    private final RunningMedian median;
    private final StepTotals totals;
    private final int windowSamples;
    private final int rateHz;

    /** The band's last four outputs, oldest first. */
    private final long[] past;

    private boolean primed;
    private long lastMedian;
    private long lastTerm;

    Demodulator(MeterContext context) {
        this.envelope = context.measure().feature() == Feature.ENVELOPE;
        this.band = new FirBand(context);
        this.median = new RunningMedian(context, MEDIAN_POINTS);
        this.totals = new StepTotals(context, 1);
        this.windowSamples = context.windowSamples();
        this.rateHz = context.rateHz();
        this.past = context.longs(4);
    }

    /** The envelope or frequency from {@code lowHz} to {@code highHz}, which is 0 for a band that is open above. */
    public static Measure measure(Feature feature, int lowHz, int highHz, int order) {
        return new Measure(feature, Filter.NONE, List.of(lowHz, highHz, order));
    }

    @Override
    public void add(int[] x, int from, int to, int stride) {
        long sum = 0;
        for (int i = from; i < to; i += stride) {
            long middle = median.next(separate(band.next(x[i])));
            if (middle != lastMedian) {
                lastMedian = middle;
                lastTerm = envelope ? (Fixed.squareRoot(4 * middle) + 1) / 2 : Trigonometry.ofHaversine(middle);
            }
            sum += lastTerm;
        }
        totals.add(0, sum);
    }

    @Override
    public long endStep() {
        totals.endStep();
        return envelope
                ? totals.window(0)
                : Fixed.roundShift(totals.window(0) / windowSamples * rateHz * 1000, Trigonometry.BITS);
    }

    @Override
    public void restart() {
        band.restart();
        median.restart();
        totals.clear();
        primed = false;
    }

    /** The squared envelope, or sin²(Ω/2), two samples before {@code newest}. */
    private long separate(long newest) {
        if (!primed) {
            Arrays.fill(past, newest);
            primed = true;
        }
        long energy = teager(past[1], past[2], past[3]);
        long before = past[2] - past[1];
        long after = past[3] - past[2];
        long differenceEnergy = teager(past[1] - past[0], before, after) + teager(before, after, newest - past[3]);
        past[0] = past[1];
        past[1] = past[2];
        past[2] = past[3];
        past[3] = newest;
        if (differenceEnergy <= 0 || differenceEnergy >= 8 * energy) {
            return 0;
        }
        int excessBits = Math.max(0, Integer.SIZE - Long.numberOfLeadingZeros(8 * energy));
        long haversine = (differenceEnergy >> excessBits << Trigonometry.BITS) / ((8 * energy) >> excessBits);
        long squaredSine = (4 * haversine * (Trigonometry.ONE - haversine)) >> Trigonometry.BITS;
        if (squaredSine == 0) {
            return 0;
        }
        return envelope ? squaredEnvelope(energy, squaredSine) : haversine;
    }

    private static long squaredEnvelope(long energy, long squaredSine) {
        boolean room = Long.numberOfLeadingZeros(energy) > SQUARE_SHIFT;
        return room
                ? Math.min(MAX_SQUARE, (energy << SQUARE_SHIFT) / squaredSine)
                : Math.min(MAX_SQUARE >> SQUARE_SHIFT, energy / squaredSine) << SQUARE_SHIFT;
    }

    private static long teager(long before, long now, long after) {
        return now * now - before * after;
    }
}
