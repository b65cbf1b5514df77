package org.ictus.core.feature;

import org.ictus.core.fixed.Fixed;

/**
 * A measure that needs several passes over a whole window. The window closes an eighth of a step early, and the passes
 * are dealt out evenly over the samples of that eighth. The value is thus ready at the step's end, and no sample costs
 * more than a fixed share of the work.
 */
abstract class SpreadMeter implements Meter {
    private static final int LEAD_DIVISOR = 8;
    private static final int MAX_KEPT_SAMPLES = 1 << 17;
    private static final int MAX_ITEMS_PER_SAMPLE = 1 << 14;

    /** The pass that copies the ring, so that the others have a plain array that stands still. */
    private static final int COPY = -1;

    private static final int IDLE = -2;

    private final int keepEvery;
    private final int closingSample;
    private final int itemsPerSample;
    private final int[] ring;
    private final int[] window;
    private int samplesIntoStep;
    private int samplesSinceKept;
    private int next;
    private int filled;
    private int oldest;
    private int length;
    private int pass = IDLE;
    private int item;

    /** @param keepEvery 1 for every sample, or more for a window of every so many */
    SpreadMeter(MeterContext context, int keepEvery, int mostPasses) {
        this(context, keepEvery, mostPasses, LEAD_DIVISOR);
    }

    /** @param leadDivisor 2 to close the window half a step early instead, and so on */
    SpreadMeter(MeterContext context, int keepEvery, int mostPasses, int leadDivisor) {
        int kept = context.windowSamples() / keepEvery;
        int leadSamples = context.stepSamples() / leadDivisor;
        long items = Fixed.divideUp((mostPasses + 1L) * kept, Math.max(1, leadSamples));
        context.require(kept <= MAX_KEPT_SAMPLES, "cannot hold so long a window; use a shorter one.");
        context.require(
                leadSamples >= keepEvery && items <= MAX_ITEMS_PER_SAMPLE,
                "cannot be worked out in so short a step; use a longer step that divides the window.");
        this.keepEvery = keepEvery;
        this.closingSample = context.stepSamples() - leadSamples;
        this.itemsPerSample = (int) items;
        this.ring = context.ints(kept);
        this.window = context.ints(kept);
    }

    /** The array that every pass is given. */
    final int[] window() {
        return window;
    }

    /** Does items {@code from} up to {@code to} of a pass over the window, which it may overwrite. */
    abstract void work(int pass, int[] window, int from, int to);

    /** Ends a pass over {@code length} items, and says whether the value is known. After the last pass it must be. */
    abstract boolean endPass(int pass, int length);

    @Override
    public final void add(int[] x, int from, int to, int stride) {
        for (int i = from; i < to; i += stride) {
            // Working first keeps the copy ahead of the sample that overwrites the oldest.
            advance();
            if (++samplesSinceKept == keepEvery) {
                samplesSinceKept = 0;
                ring[next] = x[i];
                next = (next + 1) % ring.length;
                filled = Math.min(filled + 1, ring.length);
            }
            if (++samplesIntoStep == closingSample) {
                length = filled;
                oldest = Math.floorMod(next - filled, ring.length);
                pass = COPY;
                item = 0;
            }
        }
    }

    @Override
    public final long endStep() {
        samplesIntoStep = 0;
        return value();
    }

    @Override
    public final void restart() {
        samplesIntoStep = 0;
        samplesSinceKept = 0;
        filled = 0;
        pass = IDLE;
    }

    /** What the last pass found. */
    abstract long value();

    private void advance() {
        for (int budget = itemsPerSample; budget > 0 && pass != IDLE; ) {
            int end = Math.min(length, item + budget);
            if (pass == COPY) {
                for (int i = item; i < end; i++) {
                    window[i] = ring[(oldest + i) % ring.length];
                }
            } else {
                work(pass, window, item, end);
            }
            budget -= end - item;
            item = end;
            if (item == length) {
                item = 0;
                pass = pass != COPY && endPass(pass, length) ? IDLE : pass + 1;
            }
        }
    }
}
