package org.ictus.host.trial;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.ictus.core.therapy.Sham;
import org.ictus.core.therapy.Therapy;
import org.ictus.host.review.Bout;
import org.ictus.host.text.Printable;

/**
 * Whether stimulation shortened the seizures, in words.
 *
 * @param result for a paper's results
 * @param cautions what a reader must know before trusting it
 */
record Answer(String headline, String result, List<String> cautions) {
    /** With fewer, no test that is free of assumptions could reach the level. */
    private static final int FEW_ANIMALS = 6;

    private static final double MUCH_CENSORING = 0.1;

    static Answer of(Trial trial) {
        String mark = trial.synthetic() ? "In synthetic data, " : "";
        return trial.effect()
                .map(effect -> new Answer(headline(effect), sentence(mark, result(trial, effect)), cautions(trial)))
                .orElseGet(() -> new Answer(
                        "This trial cannot say: there is nothing to compare.", noComparison(trial), cautions(trial)));
    }

    /** For a paper's methods. */
    static String methods(Trial trial, Effect effect) {
        String test = effect.animals() > 1
                ? "The animal was the unit of analysis: its two means were compared by a two-sided paired t-test, with"
                        + " every animal weighted equally, and the interval of the percentage is Fieller's."
                : "The difference was tested by a two-sided randomisation test, with the arms drawn again "
                        + ReportText.whole(RandomisationTest.DRAWS)
                        + " times within their blocks, and the interval was found"
                        + " by inverting that test for a constant shift.";
        String review = trial.count(found -> found.status() != ReviewedEvent.Status.UNREVIEWED) == 0
                ? "No event was reviewed, so every event counted as a seizure and ends were the detector's. "
                : "Reviewed artefacts were left out, and reviewed ends replaced the detector's. ";
        String warnings =
                trial.animals().stream().anyMatch(animal -> animal.log().treatedWarnings())
                        ? "Warnings of a seizure predictor also started trains, whose arms were drawn from the same"
                                + " blocks; those trains counted towards the dose and towards no event. "
                        : "";
        return "The device assigned detections to stimulation or sham by block randomisation. " + warnings
                + "Detections up to "
                + ReportText.decimals(Bout.JOIN_SECONDS, 0)
                + " s apart were one event, which was analysed in the arm of its"
                + " first train whatever was then delivered (intention to treat). Duration ran from the alarm that was"
                + " treated to the end of the event. " + review
                + "Mean duration in each arm of each animal was the area"
                + " under its Kaplan–Meier curve up to " + Printable.number(trial.horizonSeconds())
                + " s, with events whose"
                + " end was not seen treated as censored. " + test + " The significance level was " + Estimate.LEVEL
                + ".";
    }

    private static String headline(Effect effect) {
        String where = effect.animals() == 1 ? " in this animal." : ".";
        if (!effect.changeSeconds().bounded()) {
            return "This trial cannot say yet: there are too few seizures.";
        }
        if (!effect.significant()) {
            return "No clear effect: stimulation was not shown to change the length of the seizures" + where;
        }
        return effect.changeSeconds().value() < 0
                ? "Yes: stimulation shortened the seizures" + where
                : "No: stimulation lengthened the seizures" + where;
    }

    private static String result(Trial trial, Effect effect) {
        Estimate change = effect.changeSeconds();
        Estimate percent = effect.changePercent();
        String text = "seizures lasted a mean of " + ReportText.number(effect.stimulationSeconds())
                + " s after detection with"
                + " stimulation and " + ReportText.number(effect.shamSeconds()) + " s with sham, a change of "
                + ReportText.signed(change.value(), 1) + " s"
                + (change.bounded() ? " (95 % CI " + ReportText.interval(change, 1) + " s)" : "")
                + (Double.isFinite(percent.value()) ? " or " + ReportText.signed(percent.value(), 0) + " %" : "")
                + (percent.bounded() ? " (" + ReportText.interval(percent, 0) + " %)" : "");
        String events = ReportText.whole(effect.stimulationEvents()) + " stimulated and "
                + ReportText.count(effect.shamEvents(), "sham seizure");
        if (!change.bounded()) {
            return text + ", from " + events + " in " + ReportText.count(effect.animals(), "animal")
                    + ". That is too little for a test.";
        }
        String unproven = effect.significant()
                ? ""
                : " This does not show that there is no effect: any change within the interval fits the data.";
        if (effect.animals() == 1) {
            return text + "; randomisation test, " + ReportText.pEquals(effect.p()) + ", " + events
                    + ". This speaks of " + trial.compared().get(0).name() + " alone, and not of other animals."
                    + unproven;
        }
        long shorter = trial.compared().stream()
                .filter(animal -> animal.arms().differenceSeconds() < 0)
                .count();
        return text + "; paired t-test, n = " + effect.animals() + " animals, " + ReportText.pEquals(effect.p()) + ", "
                + events + ". The mean was shorter with stimulation in " + shorter + " of the " + effect.animals()
                + " animals." + unproven;
    }

    private static String noComparison(Trial trial) {
        return trial.count(found -> found.outcome().isPresent()) == 0
                ? "No seizure was randomised to stimulation or sham. That takes an armed device with a"
                        + " therapy whose mode is \"sham-controlled\", and which treats alarms."
                : "No animal has yet had a seizure in each arm.";
    }

    private static String sentence(String start, String rest) {
        return start.isEmpty() ? Character.toUpperCase(rest.charAt(0)) + rest.substring(1) : start + rest;
    }

    private static List<String> cautions(Trial trial) {
        List<String> cautions = new ArrayList<>(trial.doubts());
        long unreviewed = trial.count(found -> found.status() == ReviewedEvent.Status.UNREVIEWED);
        if (unreviewed > 0) {
            cautions.add("Not reviewed: " + ReportText.whole(unreviewed) + " of "
                    + ReportText.count(trial.events().count(), "event")
                    + ". These count as seizures, with the detector's ends, although some may be false alarms.");
        }
        trial.effect().ifPresent(effect -> comparisonCautions(trial, effect, cautions));
        about(
                trial,
                animal -> animal.log().treatedWarnings(),
                "Warnings were treated for %s, with " + ReportText.count(trial.total().warningTrains, "real train")
                        + ". This report does not test whether that prevented seizures, or changed them.",
                cautions);
        trial.animals().stream()
                .flatMap(animal -> animal.journals().stream())
                .distinct()
                .filter(journal -> !journal.losses().isEmpty())
                .forEach(journal -> cautions.add("Records are damaged or lost for "
                        + Printable.text(journal.folder().name()) + ". " + journal.losses()));
        about(
                trial,
                animal -> animal.log().boardUnknown() && !animal.synthetic(),
                "The record that names the board is lost for %s, so the data may be synthetic.",
                cautions);
        about(
                trial,
                Animal::overlaps,
                "Two journals of %s overlap in time. Check that they are of one animal, and that their clocks"
                        + " were right.",
                cautions);
        about(
                trial,
                animal -> animal.journals().stream().anyMatch(journal -> journal.clockJumps() > 0),
                "The clock jumped for %s, so some dates and times of day are wrong. Durations are not affected.",
                cautions);
        return List.copyOf(cautions);
    }

    private static void comparisonCautions(Trial trial, Effect effect, List<String> cautions) {
        about(
                trial,
                animal -> !animal.arms().comparable(),
                "Left out of the comparison for want of a seizure in each arm: %s.",
                cautions);
        if (effect.animals() > 1 && effect.animals() < FEW_ANIMALS) {
            cautions.add("With only " + effect.animals()
                    + " animals the test is weak, and rests on their changes being normally distributed.");
        }
        trial.detectorEffect()
                .filter(plain -> !headline(plain).equals(headline(effect)))
                .ifPresent(plain -> cautions.add("The answer depends on the reviews. Without them the change is "
                        + ReportText.signed(plain.changeSeconds().value(), 1) + " s (" + ReportText.pEquals(plain.p())
                        + ")."));
        long censored = trial.count(found -> found.outcome().isPresent() && !found.ended());
        if (censored > MUCH_CENSORING * trial.count(found -> found.outcome().isPresent())) {
            cautions.add("The end of " + ReportText.count(censored, "seizure")
                    + " was not seen. If stimulation itself cost the signal, the result is biased.");
        }
        Map<Sham, Long> users = trial.animals().stream()
                .flatMap(Animal::designs)
                .collect(Collectors.groupingBy(design -> design, Collectors.counting()));
        about(
                trial,
                animal -> animal.designs().anyMatch(design -> users.getOrDefault(design, 0L) > 1),
                "These animals share a sham seed, and so the order of their arms: %s. Give each its own.",
                cautions);
        about(
                trial,
                animal -> animal.designs()
                                .map(design -> (double) design.shamsPerBlock() / design.blockSize())
                                .distinct()
                                .count()
                        > 1,
                "The share of shams changed for %s, so a drift in seizure length could pass for an effect.",
                cautions);
        about(
                trial,
                animal -> animal.log().programs().stream()
                                .map(DeviceLog.ProgramSpan::therapy)
                                .filter(therapy -> therapy.mode() == Therapy.Mode.SHAM_CONTROLLED)
                                .map(Therapy::stimulus)
                                .distinct()
                                .count()
                        > 1,
                "The stimulus changed for %s, and the result is an average over all that were used.",
                cautions);
    }

    private static void about(Trial trial, Predicate<Animal> affected, String template, List<String> cautions) {
        List<Animal> animals = trial.animals().stream().filter(affected).toList();
        if (!animals.isEmpty()) {
            cautions.add(template.replace("%s", ReportText.names(animals.stream())));
        }
    }
}
