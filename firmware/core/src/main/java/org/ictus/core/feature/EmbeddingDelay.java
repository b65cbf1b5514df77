package org.ictus.core.feature;

import java.util.Arrays;
import java.util.List;
import org.ictus.core.fixed.Log2;

/**
 * The embedding delay of Talathi et al. 2008: the first minimum of mutual information or the first zero of the
 * autocorrelation, whichever comes first, and at most the longest lag. From 2 kHz up, only about a thousand samples a
 * second are kept, so lags are about a millisecond apart. Information changes so little from one such lag to the next
 * that its sampling error would make minima, so a minimum must stand for 5 ms, which is one lag at 200 Hz.
 *
 * <p>Information is taken from 16 equal bins between the window's extremes, in Q24 bits. The autocorrelation is exact
 * about the mean rounded down: at most 2^17 products below 2^44.
 */
final class EmbeddingDelay extends SpreadMeter {
    private static final Parameter LONGEST = new Parameter("longest-ms", 250, 1, 2000);
    static final List<Parameter> PARAMETERS = List.of(LONGEST);

    private static final int KEPT_RATE_HZ = 1000;
    private static final int CONFIRMING_RATE_HZ = 200;
    private static final int BINS = 16;
    private static final int INFORMATION_BITS = 24;

    private static final int SURVEY = 0;

    /** Each later pass tries one lag, from 1 up. */
    private static final int BINNING = 1;

    private final int rateHz;
    private final int lagSamples;
    private final int lastLag;
    private final int confirmingLags;
    private final byte[] bins;
    private final int[] pairCounts;
    private long sum;
    private int lowest;
    private int highest;
    private int mean;
    private long correlation;
    private long leastInformation;
    private int delayLags;

    EmbeddingDelay(MeterContext context) {
        super(context, lagSamples(context), BINNING + 1 + lastLag(context));
        context.require(
                context.windowSamples() >= 2 * context.samples(LONGEST),
                "needs a window of at least twice longest-ms; use a longer one.");
        this.rateHz = context.rateHz();
        this.lagSamples = lagSamples(context);
        this.lastLag = lastLag(context);
        this.confirmingLags = Math.max(1, rateHz / CONFIRMING_RATE_HZ / lagSamples);
        this.bins = context.bytes(context.windowSamples() / lagSamples);
        this.pairCounts = context.ints(BINS * BINS);
    }

    @Override
    void work(int pass, int[] window, int from, int to) {
        if (pass == SURVEY) {
            survey(window, from, to);
        } else if (pass == BINNING) {
            for (int i = from; i < to; i++) {
                bins[i] = (byte) Math.min(BINS - 1, (window[i] - lowest) * BINS / Math.max(1, highest - lowest));
                window[i] -= mean;
            }
        } else {
            int lag = pass - BINNING;
            long products = 0;
            for (int i = Math.max(from, lag); i < to; i++) {
                products += (long) window[i] * window[i - lag];
                pairCounts[bins[i] * BINS + bins[i - lag]]++;
            }
            correlation += products;
        }
    }

    @Override
    boolean endPass(int pass, int length) {
        boolean known = false;
        if (pass == SURVEY) {
            mean = (int) Math.floorDiv(sum, length);
            leastInformation = Long.MAX_VALUE;
        } else if (pass > BINNING) {
            int lag = pass - BINNING;
            long information = information(Math.max(1, length - lag));
            if (information <= leastInformation) {
                leastInformation = information;
                delayLags = lag;
            }
            known = lag - delayLags == confirmingLags || correlation <= 0 || lag == lastLag;
        }
        correlation = 0;
        Arrays.fill(pairCounts, 0);
        return known;
    }

    @Override
    long value() {
        return 1_000_000L * delayLags * lagSamples / rateHz;
    }

    private void survey(int[] window, int from, int to) {
        if (from == 0) {
            sum = 0;
            lowest = window[0];
            highest = window[0];
        }
        for (int i = from; i < to; i++) {
            sum += window[i];
            lowest = Math.min(lowest, window[i]);
            highest = Math.max(highest, window[i]);
        }
    }

    private long information(int pairs) {
        long total = timesLog(pairs);
        for (int bin = 0; bin < BINS; bin++) {
            int later = 0;
            int earlier = 0;
            for (int other = 0; other < BINS; other++) {
                total += timesLog(pairCounts[bin * BINS + other]);
                later += pairCounts[bin * BINS + other];
                earlier += pairCounts[other * BINS + bin];
            }
            total -= timesLog(later) + timesLog(earlier);
        }
        return Math.floorDiv(total, pairs);
    }

    private static long timesLog(int count) {
        return count * Log2.of(count, INFORMATION_BITS);
    }

    private static int lagSamples(MeterContext context) {
        return Math.max(1, context.rateHz() / KEPT_RATE_HZ);
    }

    private static int lastLag(MeterContext context) {
        return Math.max(1, context.samples(LONGEST) / lagSamples(context));
    }
}
