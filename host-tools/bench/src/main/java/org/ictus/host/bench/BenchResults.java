package org.ictus.host.bench;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ictus.device.profile.BenchLimits;
import org.ictus.host.report.Axis;
import org.ictus.host.report.Page;
import org.ictus.host.report.TimePlot;
import org.ictus.host.report.XyPlot;

/** What the analyses of one capture have found, in the order in which it is shown. */
final class BenchResults {
    private final BenchLimits limits;
    private final List<Reading> readings = new ArrayList<>();
    private final List<List<Reading>> byChannel = new ArrayList<>();
    private final List<Consumer<Page>> plots = new ArrayList<>();

    BenchResults(BenchLimits limits) {
        this.limits = limits;
    }

    void add(Reading reading) {
        readings.add(reading);
    }

    /** Takes one quantity on several channels. The worst stands for them all, and is returned. */
    Reading addChannels(List<Reading> channels) {
        Reading worst = Collections.max(channels, Reading.WORSE);
        byChannel.add(channels);
        readings.add(worst);
        return worst;
    }

    void plot(String caption, XyPlot plot) {
        plots.add(page -> page.plot(caption, plot));
    }

    void plot(String caption, TimePlot plot) {
        plots.add(page -> page.plot(caption, plot));
    }

    /** A dot for each of {@code dots} at 0, 1, 2 and so on, under the limit if there is one. */
    void plotAgainstLimit(String caption, Axis x, Quantity quantity, double[] dots) {
        OptionalDouble limit = quantity.limit(limits);
        // An axis of sizes starts at zero, so that small differences look small.
        double anchor = quantity == Quantity.CROSSTALK ? Double.NaN : 0;
        double[] span = DoubleStream.concat(DoubleStream.of(dots), DoubleStream.of(anchor, limit.orElse(anchor)))
                .toArray();
        XyPlot plot = new XyPlot(x, Axis.linear(quantity.unit, span));
        limit.ifPresent(value -> plot.level(value, "Limit"));
        for (int i = 0; i < dots.length; i++) {
            plot.dot(i, dots[i]);
        }
        plot(caption, plot);
    }

    void plotChannels(String caption, List<Reading> channels) {
        Axis names =
                Axis.names("Channel", channels.stream().map(Reading::channel).toList());
        double[] values = channels.stream().mapToDouble(Reading::value).toArray();
        if (DoubleStream.of(values).filter(Double::isFinite).count() > 1) {
            plotAgainstLimit(caption, names, channels.get(0).quantity(), values);
        }
    }

    BenchLimits limits() {
        return limits;
    }

    List<Reading> readings() {
        return readings;
    }

    /** For each channel that has figures of its own, one reading of each such quantity. */
    List<List<Reading>> channelRows() {
        return IntStream.range(0, byChannel.isEmpty() ? 0 : byChannel.get(0).size())
                .mapToObj(
                        row -> byChannel.stream().map(column -> column.get(row)).toList())
                .toList();
    }

    void drawPlots(Page page) {
        plots.forEach(plot -> plot.accept(page));
    }
}
