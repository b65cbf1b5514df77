package org.ictus.core.feature;

import java.util.List;
import org.ictus.core.signal.Filter;
import org.ictus.core.signal.Lanes;
import org.ictus.core.signal.SignalSpec;

/** Every measure of every channel, over the sliding window. */
public final class FeatureBank {
    private final BandBuffer[] bands;
    private final MeterRow[] rows;

    public FeatureBank(SignalSpec signal, WindowSpec spec, Lanes lanes) {
        List<Filter> filters = distinctBands(spec);
        BandBuffer[] allBands = filters.stream()
                .map(f -> new BandBuffer(f, signal.channels(), lanes))
                .toArray(BandBuffer[]::new);
        this.bands = allBands;
        this.rows = spec.measures().stream()
                .map(measure -> new MeterRow(signal, spec, measure, allBands[filters.indexOf(measure.band())], lanes))
                .toArray(MeterRow[]::new);
    }

    /** Makes each measure's meter for one channel, and so refuses any that cannot run at this rate and window. */
    public static long memoryBytes(SignalSpec signal, WindowSpec spec) {
        long bytes = 0;
        for (Measure measure : spec.measures()) {
            MeterContext context = new MeterContext(signal, spec, measure);
            measure.feature().newMeter(context);
            bytes += MeterRow.OWN_BYTES + context.takenBytes() * signal.channels();
        }
        for (Filter filter : distinctBands(spec)) {
            bytes += BandBuffer.memoryBytes(filter, signal.channels());
        }
        return bytes;
    }

    /** Empties the window, as is right after a gap. */
    public void restart() {
        for (BandBuffer band : bands) {
            band.restart();
        }
        for (MeterRow row : rows) {
            row.restart();
        }
    }

    /** Adds frames, no more than the signal chain gives at once, to the current step. */
    public void add(int[] samples, int frames) {
        if (frames == 0) {
            return;
        }
        for (BandBuffer band : bands) {
            band.load(samples, frames);
        }
        for (MeterRow row : rows) {
            row.add();
        }
    }

    /** Slides the window over the current step. */
    public void endStep() {
        for (MeterRow row : rows) {
            row.endStep();
        }
    }

    /** The value of the window that the last step ended, in the format of the feature's {@link Quantity}. */
    public long value(int measure, int channel) {
        return rows[measure].value(channel);
    }

    public int level(int measure, int channel) {
        return rows[measure].level(channel);
    }

    private static List<Filter> distinctBands(WindowSpec spec) {
        return spec.measures().stream().map(Measure::band).distinct().toList();
    }
}
