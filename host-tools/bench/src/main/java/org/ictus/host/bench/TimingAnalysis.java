package org.ictus.host.bench;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.ictus.host.report.Axis;
import org.ictus.host.report.XyPlot;
import org.ictus.host.text.Printable;

/** What every test learns from the stamps: the true rate, jitter about a steady clock, and lost frames. */
final class TimingAnalysis {
    private static final int MIN_STAMPS = 10;

    private TimingAnalysis() {}

    static void run(Capture capture, BenchResults results) {
        Stamps stamps = capture.stamps();
        if (stamps.size() >= MIN_STAMPS && stamps.nanos()[stamps.size() - 1] > stamps.nanos()[0]) {
            measure(stamps, capture.rateHz(), results);
        } else {
            Stream.of(Quantity.RATE, Quantity.RATE_ERROR, Quantity.JITTER, Quantity.WORST_JITTER)
                    .forEach(quantity -> results.add(Reading.unknown(quantity, "too few frames were timed")));
        }
        int lost = capture.lostFrames();
        results.add(Reading.of(Quantity.LOST_FRAMES, 100.0 * lost / capture.frames())
                .noting(lost + " of " + capture.frames()));
    }

    private static void measure(Stamps stamps, int nominalHz, BenchResults results) {
        // Only the lateness against the nominal rate is fitted, which keeps the sums small enough to stay exact.
        IntToDoubleFunction secondsAt = i -> (double) stamps.frames()[i] / nominalHz;
        IntToDoubleFunction lateMicrosAt =
                i -> (stamps.nanos()[i] - stamps.nanos()[0]) / 1e3 - 1e6 * secondsAt.applyAsDouble(i);
        SimpleRegression line = new SimpleRegression();
        for (int i = 0; i < stamps.size(); i++) {
            line.addData(secondsAt.applyAsDouble(i), lateMicrosAt.applyAsDouble(i));
        }
        double[] jitterMicros = new double[stamps.size()];
        Arrays.setAll(jitterMicros, i -> lateMicrosAt.applyAsDouble(i) - line.predict(secondsAt.applyAsDouble(i)));
        double speed = 1 / (1 + line.getSlope() / 1e6);
        String what = stamps.pacedByBoard() ? "of sampling" : "of arrival";
        results.add(Reading.of(Quantity.RATE, speed * nominalHz));
        results.add(Reading.of(Quantity.RATE_ERROR, (speed - 1) * 1e6)
                .noting(
                        stamps.pacedByBoard()
                                ? "the board sets the pace, so only a generator can check its clock"
                                : "standard error " + Printable.number(line.getSlopeStdErr()) + " ppm"));
        results.add(Reading.of(Quantity.JITTER, Math.sqrt(SampleStatistics.variance(jitterMicros)))
                .noting(what));
        results.add(Reading.of(
                        Quantity.WORST_JITTER,
                        DoubleStream.of(jitterMicros).map(Math::abs).max().orElseThrow())
                .noting(what));
        // Never finer than a microsecond each way, or rounding would look like jitter.
        double[] span = DoubleStream.concat(DoubleStream.of(jitterMicros), DoubleStream.of(-1, 1))
                .toArray();
        Axis time = Axis.linear("Time, s", 0, secondsAt.applyAsDouble(stamps.size() - 1));
        results.plot(
                "Times " + what + " against a steady clock at the true rate",
                new XyPlot(time, Axis.linear("µs late", span)).line(secondsAt, jitterMicros));
    }
}
