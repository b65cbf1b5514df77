package org.ictus.host.trial;

import org.ictus.host.report.Page;

/** The report's page: the answer first, and then what it rests on. */
final class TrialPage {
    private TrialPage() {}

    static Page of(Trial trial, Answer answer) {
        Tally total = trial.total();
        Page page = new Page(
                "Did stimulation shorten the seizures?",
                (trial.animals().size() == 1
                                ? trial.animals().get(0).name()
                                : Say.count(trial.animals().size(), "animal"))
                        + ": " + Say.count(total.seizures, "seizure") + " in " + Say.span(total.observedSeconds)
                        + " of observation.");
        if (trial.synthetic()) {
            page.verdict(false, syntheticNotice(trial));
        }
        page.answer(answer.headline(), answer.result());
        trial.effect()
                .ifPresent(effect -> page.figures(
                        new Page.Figure(Say.number(effect.stimulationSeconds()) + " s", "mean with stimulation"),
                        new Page.Figure(Say.number(effect.shamSeconds()) + " s", "mean with sham"),
                        new Page.Figure(
                                Say.signed(effect.changeSeconds().value(), 1) + " s",
                                effect.changeSeconds().bounded()
                                        ? "95 % CI " + Say.interval(effect.changeSeconds(), 1)
                                        : "no interval yet"),
                        new Page.Figure(
                                Say.p(effect.p()),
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
                        + Say.names(trial.animals().stream().filter(Animal::synthetic))
                        + " before drawing any conclusion.";
    }
}
