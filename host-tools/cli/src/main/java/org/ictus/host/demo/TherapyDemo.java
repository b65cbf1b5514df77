package org.ictus.host.demo;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.ictus.host.animal.Seizure;
import org.ictus.host.export.Export;
import org.ictus.host.export.Timeline;
import org.ictus.host.feedback.Feedback;
import org.ictus.host.label.Event;
import org.ictus.host.recording.Channels;
import org.ictus.host.recording.Recording;
import org.ictus.host.recording.RecordingFiles;
import org.ictus.host.report.Page;
import org.ictus.host.report.Span;
import org.ictus.host.report.TimePlot;
import org.ictus.host.simulation.Simulation;

/**
 * The part of the demo's report that shows stimulation.
 *
 * @param clips the folder that the device's clips were exported to
 */
record TherapyDemo(Simulation trial, Path clips, Feedback feedback) {
    private static final String STIMULATION = "stimulation";
    private static final String SHAM = "sham";
    private static final double BEFORE_SECONDS = 8;
    private static final double AFTER_SECONDS = 16;

    /** For people: "median seizure 4.1 s with stimulation (11), 38.0 s with sham (12)". */
    String summary() {
        return trial.byArm().entrySet().stream()
                .map(arm -> String.format(
                        Locale.ROOT,
                        "%.1f s with %s (n = %d)",
                        Simulation.medianSeconds(arm.getValue()),
                        arm.getKey().equals("untreated") ? "no train" : arm.getKey(),
                        arm.getValue().size()))
                .collect(Collectors.joining(", ", "median seizure ", ""));
    }

    void addTo(Page page) {
        page.heading("Closing the loop");
        page.paragraph("The image was then flashed over MQTT to a simulated device, which ran armed for "
                + trial.seconds() / 60 + " minutes, with half of the episodes randomised to sham: " + summary()
                + ". The animal was made to respond, so this shows the machinery and not a cure.");
        Map<String, List<Seizure>> arms = trial.byArm();
        arms.getOrDefault(STIMULATION, List.of()).stream()
                .filter(Seizure::cutShort)
                .findFirst()
                .ifPresent(seizure -> addCloseUp(
                        page,
                        seizure,
                        "A seizure cut short: it lasted %.0f s and would have lasted %.0f s. The detector is blanked"
                                + " during the artefact."));
        arms.getOrDefault(SHAM, List.of()).stream()
                .findFirst()
                .ifPresent(seizure -> addCloseUp(
                        page, seizure, "A sham episode, with the same blanking and no output. It lasted %.0f s."));
    }

    @SuppressWarnings("AnnotateFormatMethod") // A caption may leave the second number out.
    private void addCloseUp(Page page, Seizure seizure, String caption) {
        double onset = seizure.onsetSeconds();
        Optional<Path> clip = RecordingFiles.find(List.of(clips)).stream()
                .filter(file -> Export.startSeconds(file) <= onset + AFTER_SECONDS)
                .reduce((earlier, later) -> later);
        if (clip.isEmpty()) {
            return;
        }
        Recording recording = Recording.open(clip.get(), feedback::warn);
        List<String> names = Channels.voltages(recording, null, feedback::warn);
        int rateHz = (int) Math.round(recording.signals().get(0).rate().hertz());
        TimePlot plot = ExcerptPlot.plot(
                recording,
                names,
                rateHz,
                Export.startSeconds(clip.get()),
                onset - BEFORE_SECONDS,
                onset + AFTER_SECONDS);
        plot.span(Span.SEIZURE, onset, seizure.endSeconds());
        for (Timeline.Train train : trial.timeline().trains()) {
            Span kind = train.arm().equals(SHAM) ? Span.SHAM : Span.STIMULATION;
            plot.span(kind, train.onsetSeconds(), train.onsetSeconds() + train.durationSeconds());
        }
        for (Event alarm : trial.timeline().detections().seizures()) {
            plot.marker(DetectionDemo.marker(trial.truth(), alarm.onsetSeconds()), alarm.onsetSeconds());
        }
        page.plot(String.format(Locale.ROOT, caption, seizure.durationSeconds(), seizure.unstimulatedSeconds()), plot);
    }
}
