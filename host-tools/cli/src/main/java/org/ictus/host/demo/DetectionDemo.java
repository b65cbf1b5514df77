package org.ictus.host.demo;

import static org.ictus.device.units.Units.rounded;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import org.ictus.core.image.Image;
import org.ictus.core.signal.SignalSpec;
import org.ictus.device.units.Units;
import org.ictus.host.animal.OnsetPattern;
import org.ictus.host.animal.Seizure;
import org.ictus.host.label.Events;
import org.ictus.host.replay.Replay;
import org.ictus.host.report.Marker;
import org.ictus.host.report.Page;
import org.ictus.host.report.Series;
import org.ictus.host.report.Span;
import org.ictus.host.report.TimePlot;
import org.ictus.host.score.ClosedLoopScore;
import org.ictus.host.score.SzcoreScore;
import org.ictus.host.simulation.AnimalRecording;
import org.ictus.host.train.ImageText;

/**
 * The part of the demo's report that shows detection.
 *
 * @param scores the detector's score at each step of the replay
 */
record DetectionDemo(Image image, AnimalRecording truth, Replay replay, double[] scores) {
    private static final double BEFORE_SECONDS = 12;
    private static final double AFTER_SECONDS = 18;

    ClosedLoopScore score() {
        return ClosedLoopScore.of(truth.labels(), replay.toEvents());
    }

    void addTo(Page page) {
        ClosedLoopScore score = score();
        SzcoreScore szcore = SzcoreScore.of(truth.labels(), replay.toEvents());
        page.figures(
                new Page.Figure(score.caught() + " of " + score.seizures(), "seizures caught"),
                new Page.Figure(delay(score.medianDelaySeconds()), "median delay"),
                new Page.Figure(Integer.toString(score.falseAlarms()), "false alarms"),
                new Page.Figure(
                        szcore.truePositives() + " / " + szcore.falsePositives(), "SzCORE true / false positives"));
        page.heading("Detection");
        page.paragraph("On data that training never saw, the detector " + score.summary() + ".");
        page.plot(
                "The whole recording. The score is the trained mix of features, as log-odds plus a constant. An alarm"
                        + " needs it to stay above the threshold, so brief spikes pass."
                        + " The line is the threshold's setting, from which it rises while the score is often high.",
                annotated(new TimePlot(0, truth.seconds())));
        for (OnsetPattern pattern : OnsetPattern.values()) {
            truth.seizures().stream()
                    .filter(seizure -> seizure.pattern() == pattern)
                    .findFirst()
                    .ifPresent(seizure -> addCloseUp(page, seizure));
        }
    }

    void addTablesTo(Page page) {
        page.heading("Alarms of the replay, and their causes");
        page.table(List.of("Time", "Verdict", "Length", "Channel", "Feature", "Value", "Threshold"), alarmRows());
        page.heading("The image");
        ImageText text = new ImageText(image);
        List<String> lines = new ArrayList<>(text.signalPath());
        lines.addAll(text.training());
        page.table(
                List.of("Part", "Setting"),
                lines.stream().map(line -> List.of(line.split(" +", 2))).toList());
    }

    private void addCloseUp(Page page, Seizure seizure) {
        SignalSpec signal = image.pipeline().signal();
        int rateHz = signal.converter().rateHz();
        OptionalDouble delay = ClosedLoopScore.delaySeconds(AnimalRecording.label(seizure), replay.toEvents());
        double onset = seizure.onsetSeconds();
        page.plot(
                "A seizure that starts with " + seizure.pattern().description() + ", "
                        + (delay.isPresent() ? "caught after " + delay(delay) : "missed") + ".",
                annotated(ExcerptPlot.plot(
                        replay.recording(),
                        signal.inputs(),
                        rateHz,
                        0,
                        onset - BEFORE_SECONDS,
                        onset + AFTER_SECONDS)));
    }

    private TimePlot annotated(TimePlot plot) {
        double stepSeconds = new Units(image.pipeline().frontEnd()).stepSeconds();
        plot.values(
                "Score",
                new Series(stepSeconds, 1 / stepSeconds, scores),
                Units.score(image.pipeline().detector().decision().threshold()));
        truth.seizures().forEach(seizure -> plot.span(Span.SEIZURE, seizure.onsetSeconds(), seizure.endSeconds()));
        replay.detections()
                .forEach(alarm -> plot.marker(marker(truth.labels(), alarm.onsetSeconds()), alarm.onsetSeconds()));
        return plot;
    }

    private List<List<String>> alarmRows() {
        return replay.detections().stream()
                .map(alarm -> List.of(
                        TimePlot.clock(alarm.onsetSeconds()),
                        ClosedLoopScore.isFalseAlarm(truth.labels(), alarm.onsetSeconds()) ? "false" : "true",
                        rounded(alarm.durationSeconds()) + " s",
                        alarm.channel(),
                        alarm.feature(),
                        rounded(alarm.value()) + " " + alarm.unit(),
                        rounded(alarm.threshold()) + " " + alarm.unit()))
                .toList();
    }

    static Marker marker(Events truth, double alarmSeconds) {
        return ClosedLoopScore.isFalseAlarm(truth, alarmSeconds) ? Marker.FALSE_ALARM : Marker.TRUE_ALARM;
    }

    private static String delay(OptionalDouble seconds) {
        return seconds.isPresent() ? String.format(Locale.ROOT, "%.1f s", seconds.getAsDouble()) : "none";
    }
}
