package org.ictus.host.trial;

import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ictus.host.report.Axis;
import org.ictus.host.report.Page;
import org.ictus.host.report.XyPlot;

/** The part of the page that says how often seizures came, and when. */
record RateSection(Trial trial) {
    /** Beyond this a bar stands for several days. */
    private static final int MAX_BARS = 120;

    private static final int MIN_BARS = 7;

    void addTo(Page page) {
        String mark = TrialPage.mark(trial);
        page.heading("Seizures a day, and time of day")
                .paragraph(
                        "Rates are taken over the time in which the device could have detected a seizure, in both arms"
                                + " together. Days and hours are those of the time zone " + trial.zone()
                                + ". A dot marks a day or"
                                + " an hour that was observed and had no seizure.")
                .beside(mark + "By day", byDay(), mark + "By time of day", byHour())
                .table(
                        List.of("Animal", "Seizures a day", "Seizures", "Observed", "Reviewed events", "Artefacts"),
                        trial.animals().stream().map(RateSection::row).toList());
    }

    private XyPlot byDay() {
        NavigableMap<Long, List<Totals>> days = new TreeMap<>();
        for (Animal animal : trial.animals()) {
            animal.days()
                    .forEach((date, totals) -> days.computeIfAbsent(
                                    ChronoUnit.DAYS.between(animal.days().firstKey(), date),
                                    unused -> new ArrayList<>())
                            .add(totals));
        }
        long count = Math.max(MIN_BARS, days.isEmpty() ? 0 : days.lastKey() + 1);
        long stride = (count + MAX_BARS - 1) / MAX_BARS;
        List<String> names = new ArrayList<>();
        List<Totals> bars = new ArrayList<>();
        for (long day = 0; day < count; day += stride) {
            names.add(String.valueOf(day + 1));
            bars.add(Totals.sum(days.subMap(day, day + stride).values().stream()
                    .flatMap(List::stream)
                    .toList()));
        }
        return bars(
                Axis.names("Day of each animal's journal", names),
                "Seizures a day",
                bars.stream().mapToDouble(Totals::seizuresPerDay).toArray());
    }

    private XyPlot byHour() {
        double[] rates = IntStream.range(0, 24)
                .mapToObj(hour -> Totals.sum(trial.animals().stream()
                        .map(animal -> animal.hours().get(hour))
                        .toList()))
                .mapToDouble(totals -> totals.seizuresPerDay() / 24)
                .toArray();
        List<String> names = IntStream.range(0, 24).mapToObj(String::valueOf).toList();
        return bars(Axis.names("Hour (" + trial.zone() + ")", names), "Seizures an hour", rates);
    }

    private static XyPlot bars(Axis x, String label, double[] rates) {
        double highest = DoubleStream.of(rates).filter(rate -> rate > 0).max().orElse(1);
        XyPlot plot = new XyPlot(x, Axis.linear(label, 0, highest));
        for (int i = 0; i < rates.length; i++) {
            if (rates[i] > 0) {
                plot.bar(i - 0.4, i + 0.4, rates[i]);
            } else {
                plot.dot(i, rates[i]);
            }
        }
        return plot;
    }

    private static List<String> row(Animal animal) {
        Totals total = animal.total();
        long reviewed = animal.events().stream()
                .filter(found -> found.status() != ReviewedEvent.Status.UNREVIEWED)
                .count();
        return List.of(
                animal.name(),
                ReportText.number(total.seizuresPerDay()),
                ReportText.whole(total.seizures),
                ReportText.span(total.observedSeconds),
                ReportText.whole(reviewed) + " of "
                        + ReportText.whole(animal.events().size()),
                ReportText.whole(animal.events().stream()
                        .filter(found -> found.status() == ReviewedEvent.Status.ARTEFACT)
                        .count()));
    }
}
