package org.ictus.host.trial;

import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ictus.device.file.Words;
import org.ictus.host.report.Axis;
import org.ictus.host.report.Ink;
import org.ictus.host.report.Page;
import org.ictus.host.report.RowPlot;
import org.ictus.host.text.Printable;

/** The part of the page that says what the devices did: doses, downtime, faults and images. */
record DeviceSection(Trial trial) {
    private static final int MAX_ROWS = 200;
    private static final int HASH_CHARS = 12;
    private static final DateTimeFormatter MINUTE = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm", Locale.ROOT);

    void addTo(Page page) {
        page.heading("Dose delivered")
                .paragraph("Pulses are those that the device put out, test trains included. Charge (of one"
                        + " phase) and light"
                        + " follow from the therapy file, since Ictus cannot read the stimulator's dials.")
                .table(
                        List.of(
                                "Animal",
                                "Real trains",
                                "Most in a day",
                                "Sham trains",
                                "Cut short, real / sham",
                                "Repeats refused, real / sham",
                                "Pulses",
                                "Total dose"),
                        trial.animals().stream().map(DeviceSection::dose).toList());
        page.heading("Downtime and faults")
                .paragraph("Seizures are observed while a device is armed, disarmed, or held off by a lost"
                        + " electrode. It is"
                        + " blind while it has no signal or no image, and where its records are lost.")
                .plot(
                        TrialPage.mark(trial)
                                + "What each device was doing. A tick is the start of an image or a therapy.",
                        timeline())
                .table(
                        List.of("Animal", "Armed", "Disarmed", "Held off", "Blind", "Off"),
                        trial.animals().stream().map(DeviceSection::times).toList());
        List<List<String>> faults = trial.animals().stream()
                .filter(animal -> !animal.log().incidents().isEmpty())
                .map(DeviceSection::faults)
                .toList();
        if (faults.isEmpty()) {
            page.paragraph("There was no fault, stop or refused train.");
        } else {
            page.table(List.of("Animal", "Faults, stops and refused trains"), faults);
        }
        addAttention(page);
        List<List<String>> programs = trial.animals().stream()
                .flatMap(animal -> animal.log().programs().stream().map(span -> span(animal, span)))
                .toList();
        page.heading("Which image ran when")
                .paragraph("Times are in " + trial.zone() + ". An image is named by the start of its SHA-256."
                        + (programs.size() > MAX_ROWS
                                ? " These are the first " + MAX_ROWS + " rows of images.csv."
                                : ""))
                .table(
                        List.of("Animal", "From", "To", "Image", "Its subject", "Device", "Mode", "Stimulus"),
                        programs.stream().limit(MAX_ROWS).toList());
    }

    private void addAttention(Page page) {
        List<List<String>> rows = trial.animals().stream()
                .flatMap(animal -> animal.log().attention().stream()
                        .map(period -> List.of(
                                animal.name(),
                                period.notice().condition().title(),
                                MINUTE.format(period.notice().since().atZone(trial.zone())),
                                period.end()
                                        .map(end -> MINUTE.format(end.atZone(trial.zone())))
                                        .orElse("The journal's end"),
                                period.notice().detail())))
                .toList();
        if (!rows.isEmpty()) {
            page.heading("When a cage needed attention")
                    .paragraph("Times are in " + trial.zone() + ", by each device's own clock."
                            + (rows.size() > MAX_ROWS
                                    ? " These are the first " + MAX_ROWS + " rows of attention.csv."
                                    : ""))
                    .table(
                            List.of("Animal", "Condition", "From", "To", "What the device said"),
                            rows.stream().limit(MAX_ROWS).toList());
        }
    }

    private RowPlot timeline() {
        double longestSeconds = trial.animals().stream()
                .flatMapToDouble(
                        animal -> animal.intervals().stream().mapToDouble(interval -> since(animal, interval.end())))
                .max()
                .orElse(0);
        boolean days = longestSeconds > 3 * Totals.SECONDS_PER_DAY;
        double unitSeconds = days ? Totals.SECONDS_PER_DAY : 3600;
        // Rounded, so that a moment past a whole day does not add an empty step to the axis.
        double end = Math.max(0.01, Math.round(1000 * longestSeconds / unitSeconds) / 1e3);
        RowPlot plot = new RowPlot(Axis.linear((days ? "Days" : "Hours") + " from the start of each journal", 0, end));
        for (Animal animal : trial.animals()) {
            plot.row(animal.name());
            for (StateInterval interval : animal.intervals()) {
                double from = since(animal, interval.start()) / unitSeconds;
                double to = since(animal, interval.end()) / unitSeconds;
                switch (interval.state()) {
                    case ARMED -> plot.span(from, to, Ink.FIRST, "Armed");
                    case DISARMED, HELD_OFF -> plot.span(from, to, Ink.FAINT, "Disarmed or held off");
                    case BLIND, OFF -> plot.span(from, to, Ink.SECOND, "Not observed");
                }
            }
            animal.log().programs().forEach(span -> plot.tick(since(animal, span.start()) / unitSeconds));
        }
        return plot;
    }

    private static double since(Animal animal, Instant time) {
        return animal.intervals().isEmpty()
                ? 0
                : Duration.between(animal.intervals().get(0).start(), time).toMillis() / 1e3;
    }

    private static List<String> dose(Animal animal) {
        Totals total = animal.total();
        List<String> doses = new ArrayList<>();
        if (total.microcoulombs > 0) {
            doses.add(ReportText.number(total.microcoulombs) + " µC");
        }
        if (total.millijoules > 0) {
            doses.add(ReportText.number(total.millijoules) + " mJ");
        }
        return List.of(
                animal.name(),
                ReportText.whole(total.trains),
                ReportText.whole(animal.days().values().stream()
                        .mapToInt(day -> day.trains)
                        .max()
                        .orElse(0)),
                ReportText.whole(total.shamTrains),
                ReportText.whole(total.cutTrains) + " / " + ReportText.whole(total.cutShamTrains),
                ReportText.whole(total.refusedRepeats) + " / " + ReportText.whole(total.refusedShamRepeats),
                ReportText.whole(total.pulses),
                doses.isEmpty() ? "0" : String.join(" and ", doses));
    }

    private static List<String> times(Animal animal) {
        return Stream.concat(
                        Stream.of(animal.name()),
                        Arrays.stream(StateInterval.State.values())
                                .map(state -> ReportText.span(animal.secondsIn(state))))
                .toList();
    }

    private static List<String> faults(Animal animal) {
        SortedMap<String, Integer> counts = new TreeMap<>();
        animal.log().incidents().forEach((incident, count) -> counts.merge(incident.what(), count, Integer::sum));
        return List.of(
                animal.name(),
                counts.entrySet().stream()
                        .map(entry -> entry.getKey() + " × " + ReportText.whole(entry.getValue()))
                        .collect(Collectors.joining("; ")));
    }

    private List<String> span(Animal animal, DeviceLog.ProgramSpan span) {
        String image = span.program().image();
        String subject = Printable.text(span.program().subject());
        return List.of(
                animal.name(),
                MINUTE.format(span.start().atZone(trial.zone())),
                MINUTE.format(span.end().atZone(trial.zone())),
                image.substring(0, Math.min(HASH_CHARS, image.length())),
                subject.isEmpty()
                        ? "none"
                        : subject + ", version " + span.program().version(),
                span.device(),
                Words.of(span.therapy().mode()),
                ReportText.stimulus(span.therapy()));
    }
}
