package org.ictus.host.compare;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.ictus.host.report.Axis;
import org.ictus.host.report.Page;
import org.ictus.host.report.XyPlot;

/** A comparison as a page: the plot of delay against false alarms, and the table. */
public final class StandingsPage {
    /** Points nearer than these shares of the axes get one label, as two would overlap. */
    private static final double NEAR_ACROSS = 0.035;

    private static final double NEAR_UP = 0.07;

    private StandingsPage() {}

    /** A method, by its number in the table. */
    private record Point(int number, double falsePerHour, double delaySeconds) {}

    public static String html(Standings standings) {
        List<List<String>> rows = new ArrayList<>();
        List<Point> points = new ArrayList<>();
        for (List<String> row : standings.rows()) {
            Standings.Entry entry = standings.entries().get(rows.size());
            int number = rows.size() + 1;
            rows.add(Stream.concat(Stream.of(Integer.toString(number)), row.stream())
                    .toList());
            entry.validated()
                    .medianDelaySeconds()
                    .ifPresent(delay -> points.add(new Point(number, entry.falseAlarmsPerHour(), delay)));
        }
        Page page =
                new Page("Methods compared", "How each would serve a stimulator on this subject, and at what cost.");
        if (points.isEmpty()) {
            page.paragraph("No seizure was caught, so there is no delay to plot.");
        } else {
            page.plot(
                    "Lower left is better. Numbers are rows of the table, from left to right. A delay is that of the"
                            + " seizures caught, so check there how many that is;"
                            + " a method that caught none is not shown.",
                    plot(points));
        }
        page.table(Stream.concat(Stream.of("No."), Standings.HEADINGS.stream()).toList(), rows);
        standings.notes().forEach(page::paragraph);
        return page.html();
    }

    private static XyPlot plot(List<Point> points) {
        double[] rates = DoubleStream.concat(
                        DoubleStream.of(0, 1), points.stream().mapToDouble(Point::falsePerHour))
                .toArray();
        double[] delays = DoubleStream.concat(
                        DoubleStream.of(0, 1), points.stream().mapToDouble(Point::delaySeconds))
                .toArray();
        double nearRate = NEAR_UP * StatUtils.max(rates);
        double nearDelay = NEAR_ACROSS * (StatUtils.max(delays) - StatUtils.min(delays));
        // Most methods have no false alarm and differ in delay, so delay gets the long axis.
        XyPlot plot = new XyPlot(Axis.linear("Median delay (s)", delays), Axis.linear("False alarms an hour", rates));
        List<Point> left = new ArrayList<>(points);
        left.sort(Comparator.comparingDouble(Point::delaySeconds));
        while (!left.isEmpty()) {
            List<Point> group = new ArrayList<>(List.of(left.remove(0)));
            for (Point point : left) {
                if (Math.abs(point.falsePerHour - group.get(0).falsePerHour) <= nearRate
                        && point.delaySeconds - group.get(group.size() - 1).delaySeconds <= nearDelay) {
                    group.add(point);
                }
            }
            left.removeAll(group);
            group.forEach(point -> plot.dot(point.delaySeconds, point.falsePerHour));
            Point middle = group.get(group.size() / 2);
            plot.name(
                    middle.delaySeconds,
                    middle.falsePerHour,
                    group.stream().map(point -> Integer.toString(point.number)).collect(Collectors.joining(", ")));
        }
        return plot;
    }
}
