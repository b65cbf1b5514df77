package org.ictus.host.replay;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.ictus.core.Refusal;
import org.ictus.core.pipeline.FrontEnd;
import org.ictus.core.pipeline.FrontEndSpec;
import org.ictus.device.units.Units;
import org.ictus.host.text.TableWriter;

/** Writes a front end's full windows as CSV rows, one for each channel. */
public final class FeatureTable implements FrontEnd.Listener {
    private static final MathContext DIGITS = new MathContext(10);
    private static final int TIME_DECIMALS = 6;
    private static final int WINDOWS_PER_FLUSH = 256;

    private final FrontEndSpec spec;
    private final Units units;
    private final int stepsPerRow;
    private final PrintWriter out;
    private final TableWriter table;
    private long stepsSinceGap;
    private long windows;

    /** Writes the header at once, with one of {@code headings} for each measure. */
    public FeatureTable(FrontEndSpec spec, List<String> headings, int stepsPerRow, PrintWriter out) {
        this.spec = spec;
        this.units = new Units(spec);
        this.stepsPerRow = stepsPerRow;
        this.out = out;
        this.table = TableWriter.csv(out);
        table.row(Stream.concat(Stream.of("time", "channel"), headings.stream()).toList());
    }

    @Override
    public void stepEnded(long frame, FrontEnd window) {
        long stepsSinceFull = ++stepsSinceGap - spec.windows().windowSteps();
        if (stepsSinceFull < 0 || stepsSinceFull % stepsPerRow != 0) {
            return;
        }
        BigDecimal time = BigDecimal.valueOf(units.seconds(frame))
                .setScale(TIME_DECIMALS, RoundingMode.HALF_EVEN)
                .stripTrailingZeros();
        for (int channel = 0; channel < spec.signal().channels(); channel++) {
            List<Object> row = new ArrayList<>(List.of(time, spec.signal().channelName(channel)));
            for (int measure = 0; measure < spec.windows().measures().size(); measure++) {
                double value = units.value(measure, (double) window.value(measure, channel));
                row.add(new BigDecimal(value, DIGITS).stripTrailingZeros());
            }
            table.row(row);
        }
        if (++windows % WINDOWS_PER_FLUSH == 0 && out.checkError()) {
            throw new Refusal(
                    "the output was closed or its disk is full, so the table stops at " + time.toPlainString() + " s.");
        }
    }

    @Override
    public void gap(long fromFrame, long toFrame) {
        stepsSinceGap = 0;
    }
}
