package org.ictus.host.trial;

import org.ictus.host.report.Page;

/** The report's page: the answer first, and then what it rests on. */
final class TrialPage {
    private TrialPage() {}

    static Page of(Trial trial, Answer answer) {
        Totals total = trial.total();
        Page page = new Page(
                "Did stimulation shorten the seizures?",
                (trial.animals().size() == 1
                                ? trial.animals().get(0).name()
                                : ReportText.count(trial.animals().size(), "animal"))
                        + ": " + ReportText.count(total.seizures, "seizure") + " in "
                        + ReportText.span(total.observedSeconds)
                        + " of observation.");
        if (trial.synthetic()) {
            page.verdict(false, syntheticNotice(trial));
        }
        page.answer(answer.headline(), answer.result());
        trial.effect()
                .ifPresent(effect -> page.figures(
                        new Page.Figure(ReportText.number(effect.stimulationSeconds()) + " s", "mean with stimulation"),
                        new Page.Figure(ReportText.number(effect.shamSeconds()) + " s", "mean with sham"),
                        new Page.Figure(
                                ReportText.signed(effect.changeSeconds().value(), 1) + " s",
                                effect.changeSeconds().bounded()
                                        ? "95 % CI " + ReportText.interval(effect.changeSeconds(), 1)
                                        : "no interval yet"),
                        new Page.Figure(
                                ReportText.p(effect.p()),
                                effect.animals() == 1
                                        ? "p, for this animal alone"
                                        : "p, across " + effect.animals() + " animals")));
        page.list(answer.cautions());
        trial.effect().ifPresent(effect -> new DurationSection(trial, effect).addTo(page));
        new RateSection(trial).addTo(page);
        new DeviceSection(trial).addTo(page);
        trial.effect().ifPresent(effect -> page.heading("Methods").paragraph(Answer.methods(trial, effect)));
        return page.paragraph(
                "The numbers behind this page are beside it, in effects.csv, events.csv, days.csv, hours.csv,"
                        + " states.csv, faults.csv and images.csv.");
    }

    /** What a caption starts with, so that a figure that is copied out still says what it is. */
    static String mark(Trial trial) {
        return trial.synthetic() ? "Synthetic. " : "";
    }

    static String syntheticNotice(Trial trial) {
        boolean all = trial.animals().stream().allMatch(Animal::synthetic);
        return all
                ? "Synthetic data, from a simulated or emulated device. It says nothing about a living animal."
                : "Synthetic data is mixed with real data here. Leave out "
                        + ReportText.names(trial.animals().stream().filter(Animal::synthetic))
                        + " before drawing any conclusion.";
    }
}
