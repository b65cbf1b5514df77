package org.ictus.core.feature;

/**
 * The variance energy of Talathi et al. 2008: the variance of x[n] − x[n−1] within each step, averaged over the window.
 * Q8 squared counts. A square is below 2^44, so the longest window's sum is below 2^63. The one rounding is that of
 * each step's squared mean, downwards.
 */
final class VarianceEnergy implements Meter {
    private final int stepSamples;
    private final StepTotals totals;

    /** The differences telescope, so their sum is no larger than one of them can be. */
    private long stepSum;

    VarianceEnergy(MeterContext context) {
        this.stepSamples = context.stepSamples();
        context.require(
                stepSamples >= 2, "needs steps of at least 2 samples; use a longer step that divides the window.");
        this.totals = new StepTotals(context, 1);
    }

    @Override
    public void add(int[] x, int from, int to, int stride) {
        long squares = 0;
        for (int i = from; i < to; i += stride) {
            long difference = (long) x[i] - x[i - stride];
            stepSum += difference;
            squares += difference * difference;
        }
        totals.add(0, squares);
    }

    @Override
    public long endStep() {
        totals.add(0, -(stepSum * stepSum / stepSamples));
        stepSum = 0;
        totals.endStep();
        return totals.window(0);
    }

    @Override
    public void restart() {
        stepSum = 0;
        totals.clear();
    }
}
