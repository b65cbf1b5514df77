package org.ictus.host.report;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** One axis of an {@link XyPlot}: linear, logarithmic, or a row of names. */
public final class Axis {
    private static final int MOST_STEPS = 6;
    private static final int MOST_NAMES = 8;

    private final String label;
    private final DoubleUnaryOperator scale;
    private final double from;
    private final double to;
    private final List<Tick> ticks;

    /** A grid line, which is a minor one if it has no text. */
    record Tick(double value, String text) {}

    private Axis(String label, DoubleUnaryOperator scale, double from, double to, List<Tick> ticks) {
        this.label = label;
        this.scale = scale;
        this.from = scale.applyAsDouble(from);
        this.to = scale.applyAsDouble(to);
        this.ticks = ticks;
    }

    /** An axis with round ends that holds all the finite {@code values}. */
    public static Axis linear(String label, double... values) {
        DoubleSummaryStatistics range =
                DoubleStream.of(values).filter(Double::isFinite).summaryStatistics();
        double low = range.getCount() == 0 ? 0 : range.getMin();
        double high = range.getCount() == 0 ? 0 : range.getMax();
        // Equal values have no range of their own to fill the axis with.
        double padding = high - low > 1e-9 * Math.abs(high) ? 0 : Math.max(1, Math.abs(high) / 10);
        double step = Ticks.roundStep((high - low + 2 * padding) / MOST_STEPS);
        double from = step * Math.floor((low - padding) / step);
        double to = step * Math.ceil((high + padding) / step);
        List<Tick> ticks = DoubleStream.of(Ticks.multiples(step, from, to))
                .mapToObj(value -> new Tick(value, Ticks.compact(value)))
                .toList();
        return new Axis(label, value -> value, from, to, ticks);
    }

    /** An axis of a decade or more that holds all the positive, finite {@code values}. */
    public static Axis logarithmic(String label, double... values) {
        DoubleSummaryStatistics range = DoubleStream.of(values)
                .filter(value -> value > 0 && Double.isFinite(value))
                .summaryStatistics();
        double to = range.getCount() == 0 ? 10 : Ticks.roundStep(range.getMax());
        double from = Math.min(to / 10, 1 / Ticks.roundStep(1 / Math.min(range.getMin(), to)));
        List<Tick> ticks = new ArrayList<>();
        for (int power = (int) Math.floor(StrictMath.log10(from)); power <= StrictMath.log10(to) + 1e-6; power++) {
            for (int digit = 1; digit <= 9; digit++) {
                double value = digit * StrictMath.pow(10, power);
                boolean written = digit == 1 || (to / from < 500 && (digit == 2 || digit == 5));
                if (value > from * 0.999 && value < to * 1.001) {
                    ticks.add(new Tick(value, written ? Ticks.compact(value) : ""));
                }
            }
        }
        return new Axis(label, StrictMath::log10, from, to, ticks);
    }

    /** The names stand at 0, 1, 2 and so on. Of many, only some are written. */
    public static Axis names(String label, List<String> names) {
        int stride = (names.size() + MOST_NAMES - 1) / MOST_NAMES;
        List<Tick> ticks = IntStream.range(0, names.size())
                .mapToObj(i -> new Tick(i, i % stride == 0 ? names.get(i) : ""))
                .toList();
        return new Axis(label, value -> value, -0.5, names.size() - 0.5, ticks);
    }

    String label() {
        return label;
    }

    List<Tick> ticks() {
        return ticks;
    }

    /** 0 at the start of the axis and 1 at its end. It is not finite for a value that the axis cannot show. */
    double share(double value) {
        return (scale.applyAsDouble(value) - from) / (to - from);
    }
}
