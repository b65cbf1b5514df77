package org.ictus.host.trial;

import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ictus.device.attention.Notice;
import org.ictus.host.review.Bout;
import org.ictus.host.text.TableWriter;

/** The trial as CSV files with one observation a row. Every row says whether it is synthetic. */
final class Tables {
    private static final String EFFECT = "stimulation_events,sham_events,stimulation_mean_s,sham_mean_s,change_s,"
            + "change_low_s,change_high_s,change_percent,change_low_percent,change_high_percent,p";

    private final Trial trial;
    private final Path folder;

    Tables(Trial trial, Path folder) {
        this.trial = trial;
        this.folder = folder;
    }

    void write() {
        write("effects.csv", "animal,synthetic,analysis,test,animals," + EFFECT, effects());
        each(
                "events.csv",
                "event,alarm_time,review,arm,in_comparison,alarm_s,onset_s,end_s,duration_after_detection_s,censored,"
                        + "detector_end_s,detections,trains,first_train_cut,crossed_over,refused,"
                        + "channel,feature,image,journal",
                animal -> animal.events().stream().map(found -> event(animal, found)));
        each(
                "days.csv",
                "date,time_zone,observed_h,seizures,seizures_per_day,trains,sham_trains,trains_cut,"
                        + "pulses,charge_uc,light_mj,warning_trains,"
                        + "sham_trains_cut,repeats_refused,sham_repeats_refused",
                animal -> animal.days().entrySet().stream().map(day -> day(day.getKey(), day.getValue())));
        each(
                "hours.csv",
                "hour,time_zone,observed_h,seizures",
                animal -> IntStream.range(0, 24)
                        .mapToObj(hour -> List.of(
                                hour,
                                trial.zone(),
                                animal.hours().get(hour).observedSeconds / 3600,
                                animal.hours().get(hour).seizures)));
        each(
                "states.csv",
                "start,end,state,observed,duration_s",
                animal -> animal.intervals().stream()
                        .filter(interval -> interval.seconds() > 0)
                        .map(interval -> List.of(
                                time(interval.start()),
                                time(interval.end()),
                                interval.state(),
                                interval.state().observed(),
                                interval.seconds())));
        each(
                "faults.csv",
                "date,time_zone,what,count",
                animal -> animal.log().incidents().entrySet().stream()
                        .map(entry -> List.of(
                                entry.getKey().day(),
                                trial.zone(),
                                entry.getKey().what(),
                                entry.getValue())));
        each(
                "images.csv",
                "start,end,device,image,mode,stimulus,image_subject,image_version",
                animal -> animal.log().programs().stream()
                        .map(span -> List.of(
                                time(span.start()),
                                time(span.end()),
                                span.device(),
                                span.program().image(),
                                span.therapy().mode(),
                                ReportText.stimulus(span.therapy()),
                                span.program().subject(),
                                span.program().subject().isEmpty()
                                        ? ""
                                        : span.program().version())));
        each(
                "attention.csv",
                "start,end,condition,detail",
                animal -> animal.log().attention().stream().map(this::period));
    }

    private List<Object> period(AttentionLog.Period period) {
        Notice notice = period.notice();
        return List.of(
                time(notice.since()), period.end().map(this::time).orElse(""), notice.condition(), notice.detail());
    }

    private void each(String name, String columns, Function<Animal, Stream<List<Object>>> rows) {
        write(
                name,
                "animal,synthetic," + columns,
                trial.animals().stream()
                        .flatMap(animal -> rows.apply(animal)
                                .map(row -> joined(List.of(animal.name(), animal.synthetic()), row))));
    }

    private void write(String name, String header, Stream<List<Object>> rows) {
        TableWriter.write(folder.resolve(name), header, table -> rows.forEachOrdered(table::row));
    }

    private Stream<List<Object>> effects() {
        List<List<Object>> rows = new ArrayList<>();
        trial.effect().ifPresent(effect -> rows.add(effect("", trial.synthetic(), "main", effect)));
        trial.detectorEffect().ifPresent(effect -> rows.add(effect("", trial.synthetic(), "detector-only", effect)));
        for (Animal animal : trial.animals()) {
            animal.effect().ifPresent(effect -> rows.add(effect(animal.name(), animal.synthetic(), "animal", effect)));
        }
        return rows.stream();
    }

    private static List<Object> effect(String animal, boolean synthetic, String analysis, Effect effect) {
        return List.of(
                animal,
                synthetic,
                analysis,
                effect.animals() == 1 ? "randomisation" : "paired-t",
                effect.animals(),
                effect.stimulationEvents(),
                effect.shamEvents(),
                effect.stimulationSeconds(),
                effect.shamSeconds(),
                effect.changeSeconds().value(),
                effect.changeSeconds().low(),
                effect.changeSeconds().high(),
                effect.changePercent().value(),
                effect.changePercent().low(),
                effect.changePercent().high(),
                effect.p());
    }

    private List<Object> event(Animal animal, ReviewedEvent found) {
        Bout bout = found.bout();
        return List.of(
                bout.id(),
                time(bout.utc()),
                found.status(),
                found.arm(),
                animal.effect().isPresent() && found.outcome().isPresent(),
                bout.alarmSeconds(),
                found.onsetSeconds(),
                found.endSeconds(),
                found.secondsAfterDetection(),
                !found.ended(),
                bout.endSeconds(),
                bout.detections(),
                bout.treatment().map(Bout.Treatment::trains).orElse(0),
                found.treatment().filter(Bout.Treatment::cut).isPresent(),
                found.treatment().filter(Bout.Treatment::crossed).isPresent(),
                bout.refused(),
                bout.cause().channel(),
                bout.cause().feature(),
                bout.image(),
                found.journal());
    }

    private List<Object> day(LocalDate date, Totals totals) {
        return List.of(
                date,
                trial.zone(),
                totals.observedSeconds / 3600,
                totals.seizures,
                totals.seizuresPerDay(),
                totals.trains,
                totals.shamTrains,
                totals.cutTrains,
                totals.pulses,
                totals.microcoulombs,
                totals.millijoules,
                totals.warningTrains,
                totals.cutShamTrains,
                totals.refusedRepeats,
                totals.refusedShamRepeats);
    }

    private String time(Instant time) {
        return DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(time.atZone(trial.zone()));
    }

    private static List<Object> joined(List<Object> first, List<Object> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
