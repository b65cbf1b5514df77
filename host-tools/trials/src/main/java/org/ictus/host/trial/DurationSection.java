package org.ictus.host.trial;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ictus.host.report.Axis;
import org.ictus.host.report.Ink;
import org.ictus.host.report.Page;
import org.ictus.host.report.RowPlot;
import org.ictus.host.report.XyPlot;
import org.ictus.host.review.Bout;
import org.ictus.host.text.Printable;

/** The part of the page that sets stimulation against sham. */
record DurationSection(Trial trial, Effect effect) {
    private static final int CURVE_STEPS = 600;

    /** More would be one blot, and a page too heavy to open. */
    private static final int MAX_DOTS = 5000;

    void addTo(Page page) {
        List<Animal> animals = trial.compared();
        String mark = TrialPage.mark(trial);
        page.heading("Duration after detection")
                .beside(
                        mark + "Seizures still going on" + (animals.size() > 1 ? ", averaged over the animals" : ""),
                        curves(animals),
                        mark
                                + (animals.size() > 1
                                        ? "Each animal's mean"
                                        : dotsCaption(animals.get(0).arms())),
                        animals.size() > 1
                                ? pairs(animals)
                                : dots(animals.get(0).arms()));
        if (animals.size() > 1) {
            page.plot(
                    mark
                            + "Change with stimulation, and its 95 % interval. An animal's own interval"
                            + " speaks of it alone.",
                    forest(animals));
        }
        page.table(
                List.of(
                        "Animal",
                        "Change (s)",
                        "95 % interval (s)",
                        "p, animal alone",
                        "Stimulated seizures",
                        "Mean (s)",
                        "Median (s)",
                        "Sham seizures",
                        "Mean (s)",
                        "Median (s)"),
                trial.animals().stream().map(DurationSection::row).toList());
        page.heading("Which events were compared")
                .paragraph("An event stays in the arm of its first train. A seizure that stimulation"
                        + " stopped at once can be"
                        + " mistaken for an artefact, so check that both arms lost about as many,"
                        + " and that the result"
                        + " holds without the reviews.")
                .table(List.of("Events", "Stimulation", "Sham", "Not randomised"), flow());
        List<List<String>> analyses = new ArrayList<>(List.of(analysis("Reviews applied (the answer above)", effect)));
        trial.detectorEffect()
                .ifPresent(plain -> analyses.add(analysis("Detector only, with no event left out", plain)));
        page.table(List.of("Analysis", "Change (s)", "95 % interval (s)", "p", "Animals", "Events"), analyses);
    }

    private static XyPlot curves(List<Animal> animals) {
        double longest = animals.stream()
                .mapToDouble(animal -> animal.arms().longestSeconds())
                .max()
                .orElseThrow();
        XyPlot plot = new XyPlot(
                Axis.linear("Seconds after detection", 0, Math.max(1, longest)), Axis.linear("% of seizures", 0, 100));
        IntToDoubleFunction seconds = step -> longest * step / CURVE_STEPS;
        for (boolean sham : new boolean[] {true, false}) {
            double[] percents = IntStream.rangeClosed(0, CURVE_STEPS)
                    .mapToDouble(step -> animals.stream()
                            .mapToDouble(animal -> 100 * animal.arms().shareLonger(sham, seconds.applyAsDouble(step)))
                            .average()
                            .orElseThrow())
                    .toArray();
            plot.line(seconds, percents, ink(sham), sham ? "Sham" : "Stimulation");
        }
        return plot;
    }

    private XyPlot pairs(List<Animal> animals) {
        XyPlot plot = armPlot(animals.stream()
                .flatMapToDouble(animal -> DoubleStream.of(
                        animal.arms().meanSeconds(true), animal.arms().meanSeconds(false))));
        for (Animal animal : animals) {
            double sham = animal.arms().meanSeconds(true);
            double stimulation = animal.arms().meanSeconds(false);
            plot.segment(0, sham, 1, stimulation, Ink.FAINT)
                    .dot(0, sham, Ink.SECOND, true)
                    .dot(1, stimulation, Ink.FIRST, true);
        }
        return withMeans(plot);
    }

    private static int stride(Arms arms) {
        return (arms.outcomes().size() - 1) / MAX_DOTS + 1;
    }

    private static String dotsCaption(Arms arms) {
        return (stride(arms) == 1 ? "Each seizure" : "One seizure in " + stride(arms) + ", by length")
                + "; a ring is one whose end was not seen";
    }

    private XyPlot dots(Arms arms) {
        XyPlot plot = armPlot(DoubleStream.of(arms.longestSeconds()));
        for (int i = 0; i * stride(arms) < arms.outcomes().size(); i++) {
            EventDuration outcome = arms.outcomes().get(i * stride(arms));
            // Steps of the golden ratio spread neighbours apart without chance.
            double spread = 0.4 * ((i * 0.618034) % 1 - 0.5);
            plot.dot((outcome.sham() ? 0 : 1) + spread, outcome.seconds(), ink(outcome.sham()), outcome.ended());
        }
        return withMeans(plot);
    }

    private static XyPlot armPlot(DoubleStream seconds) {
        return new XyPlot(
                Axis.names("The bars are the means", List.of("Sham", "Stimulation")),
                Axis.linear(
                        "Seconds after detection", 0, Math.max(1, seconds.max().orElseThrow())));
    }

    private XyPlot withMeans(XyPlot plot) {
        return plot.segment(-0.25, effect.shamSeconds(), 0.25, effect.shamSeconds(), Ink.DARK)
                .segment(0.75, effect.stimulationSeconds(), 1.25, effect.stimulationSeconds(), Ink.DARK);
    }

    private RowPlot forest(List<Animal> animals) {
        List<Estimate> changes = animals.stream()
                .map(animal -> animal.effect().orElseThrow().changeSeconds())
                .toList();
        double[] range = Stream.concat(changes.stream(), Stream.of(effect.changeSeconds()))
                .flatMapToDouble(change -> DoubleStream.of(0, change.value(), change.low(), change.high()))
                .toArray();
        RowPlot plot = new RowPlot(Axis.linear("Stimulation less sham (s); below 0 is shorter", range)).rule(0);
        for (int i = 0; i < changes.size(); i++) {
            Estimate change = changes.get(i);
            plot.row(animals.get(i).name()).interval(change.value(), change.low(), change.high(), Ink.FIRST);
        }
        Estimate all = effect.changeSeconds();
        return plot.row("All " + animals.size() + " animals").interval(all.value(), all.low(), all.high(), Ink.DARK);
    }

    private static List<String> row(Animal animal) {
        Arms arms = animal.arms();
        Estimate change = animal.effect().map(Effect::changeSeconds).orElse(Estimate.unbounded(Double.NaN));
        List<String> row = new ArrayList<>(List.of(
                animal.name(),
                ReportText.signed(change.value(), 1),
                ReportText.interval(change, 1),
                ReportText.p(animal.effect().map(Effect::p).orElse(Double.NaN))));
        for (boolean sham : new boolean[] {false, true}) {
            row.addAll(List.of(
                    ReportText.whole(arms.count(sham)),
                    ReportText.number(arms.meanSeconds(sham)),
                    ReportText.number(arms.medianSeconds(sham))));
        }
        return row;
    }

    private List<List<String>> flow() {
        return List.of(
                counts("Detected", found -> true),
                counts("Left out: reviewed as artefact", found -> found.status() == ReviewedEvent.Status.ARTEFACT),
                counts("Left out: part of the seizure before", found -> found.status() == ReviewedEvent.Status.JOINED),
                counts("Counted as seizures", ReviewedEvent::seizure),
                counts("… confirmed by review", found -> found.status() == ReviewedEvent.Status.SEIZURE),
                counts("… with the end moved by review", found -> found.seizure() && found.endMoved()),
                counts("… whose end was not seen (censored)", found -> found.seizure() && !found.ended()),
                counts(
                        "… longer than " + Printable.number(trial.horizonSeconds()) + " s",
                        found -> found.seizure() && found.secondsAfterDetection() > trial.horizonSeconds()),
                counts(
                        "… whose first train was cut short",
                        found -> found.seizure()
                                && found.treatment().filter(Bout.Treatment::cut).isPresent()),
                counts(
                        "… with a later train in the other arm",
                        found -> found.seizure()
                                && found.treatment()
                                        .filter(Bout.Treatment::crossed)
                                        .isPresent()));
    }

    private List<String> counts(String what, Predicate<ReviewedEvent> wanted) {
        long stimulation = trial.count(wanted.and(found -> found.arm().equals("stimulation")));
        long sham = trial.count(wanted.and(found -> found.arm().equals("sham")));
        return List.of(
                what,
                ReportText.whole(stimulation),
                ReportText.whole(sham),
                ReportText.whole(trial.count(wanted) - stimulation - sham));
    }

    private static List<String> analysis(String name, Effect result) {
        return List.of(
                name,
                ReportText.signed(result.changeSeconds().value(), 1),
                ReportText.interval(result.changeSeconds(), 1),
                ReportText.p(result.p()),
                ReportText.whole(result.animals()),
                ReportText.whole((long) result.stimulationEvents() + result.shamEvents()));
    }

    private static Ink ink(boolean sham) {
        return sham ? Ink.SECOND : Ink.FIRST;
    }
}
