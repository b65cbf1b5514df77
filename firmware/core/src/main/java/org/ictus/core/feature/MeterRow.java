package org.ictus.core.feature;

import java.util.Arrays;
import java.util.Optional;
import org.ictus.core.signal.Lanes;
import org.ictus.core.signal.SignalSpec;

/**
 * One measure on every channel: on the first ones together, if the lanes know its term, and by a meter on each other.
 */
final class MeterRow {
    /** Covers this object, its arrays' headers and its totals when they are empty. */
    static final int OWN_BYTES = 256;

    private static final int UNKNOWN = -1;

    private final BandBuffer band;
    private final Quantity quantity;
    private final Lanes lanes;
    private final Optional<Lanes.Term> term;
    private final int covered;
    private final StepTotals coveredTotals;
    private final Meter[] meters;
    private final long[] values;
    /** Each is worked out when it is first asked for: a logarithm is slow, and rules share some and ignore others. */
    private final int[] levels;

    MeterRow(SignalSpec signal, WindowSpec windows, Measure measure, BandBuffer band, Lanes lanes) {
        this.band = band;
        this.quantity = measure.feature().quantity();
        this.lanes = lanes;
        this.term = measure.feature().term();
        this.covered = term.isPresent() ? lanes.covered(signal.channels()) : 0;
        this.coveredTotals = new StepTotals(covered, windows.stepsOf(measure));
        this.meters = new Meter[signal.channels() - covered];
        Arrays.setAll(meters, i -> measure.feature().newMeter(new MeterContext(signal, windows, measure)));
        this.values = new long[signal.channels()];
        this.levels = new int[signal.channels()];
        Arrays.fill(levels, UNKNOWN);
    }

    /** Takes the frames that the band loaded last. */
    void add() {
        if (term.isPresent()) {
            band.feed(lanes, term.get(), coveredTotals.stepSums());
        }
        for (int i = 0; i < meters.length; i++) {
            band.feed(meters[i], covered + i);
        }
    }

    void endStep() {
        Arrays.fill(levels, UNKNOWN);
        coveredTotals.endStep();
        for (int channel = 0; channel < values.length; channel++) {
            values[channel] = channel < covered ? coveredTotals.window(channel) : meters[channel - covered].endStep();
        }
    }

    void restart() {
        coveredTotals.clear();
        for (Meter meter : meters) {
            meter.restart();
        }
        Arrays.fill(values, 0);
        Arrays.fill(levels, UNKNOWN);
    }

    long value(int channel) {
        return values[channel];
    }

    int level(int channel) {
        if (levels[channel] == UNKNOWN) {
            levels[channel] = quantity.level(values[channel]);
        }
        return levels[channel];
    }
}
