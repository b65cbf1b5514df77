package org.ictus.core.feature;

import java.util.function.Function;

/** The sum of a kernel's terms over the window. */
final class SlidingSum implements Meter {
    private final SumKernel kernel;
    private final StepTotals totals;

    private SlidingSum(MeterContext context, SumKernel kernel) {
        this.kernel = kernel;
        this.totals = new StepTotals(context, 1);
    }

    static Function<MeterContext, Meter> of(Function<MeterContext, SumKernel> kernel) {
        return context -> new SlidingSum(context, kernel.apply(context));
    }

    @Override
    public void add(int[] x, int from, int to, int stride) {
        totals.add(0, kernel.sum(x, from, to, stride));
    }

    @Override
    public long endStep() {
        totals.endStep();
        return totals.window(0);
    }

    @Override
    public void restart() {
        kernel.restart();
        totals.clear();
    }
}
