package org.ictus.host.label;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.ictus.core.Refusal;
import org.ictus.device.file.FileRefusals;
import org.ictus.host.recording.Labelling;
import org.ictus.host.recording.Recording;
import org.ictus.host.recording.RecordingFiles;
import org.ictus.host.recording.Stated;
import org.ictus.host.text.Printable;

/** The labels of one recording, and what a detector found in it. */
public record EventsPair(Events reference, Events detected, Path detectedFile) {
    /**
     * Pairs labels with detections, by the name to show for each pair. {@code reference} is a file of labels, an
     * annotated recording or a folder of either; a file that covers several recordings takes a folder of detections.
     */
    public static Map<String, EventsPair> readAll(
            Path reference, Path detected, Stated stated, Consumer<String> warnings) {
        Map<String, EventsPair> pairs = new LinkedHashMap<>();
        boolean folderOfLabels = isFolder(reference);
        if (!isFolder(detected)) {
            Refusal.unless(
                    !folderOfLabels,
                    reference + " is a folder but " + detected + " is a file; give two events files or two folders.");
            pairs.put(reference.toString(), read(reference, detected, stated, warnings));
        } else if (folderOfLabels) {
            EventsFolders.pair(
                            reference,
                            detected,
                            file -> EventsFile.isLabelled(Recording.open(file, stated, warnings)),
                            warnings)
                    .forEach((labels, found) ->
                            pairs.put(reference.relativize(labels).toString(), read(labels, found, stated, warnings)));
        } else {
            LabelSet sheet = LabelSet.read(reference, stated.labelling());
            for (Path found : EventsFolders.coveredBy(sheet, detected, warnings)) {
                pairs.put(detected.relativize(found).toString(), of(sheet, found, stated, true));
            }
        }
        return pairs;
    }

    private static EventsPair read(Path referenceFile, Path detectedFile, Stated stated, Consumer<String> warnings) {
        if (!RecordingFiles.isSurelyRecording(referenceFile)) {
            return of(LabelSet.read(referenceFile, stated.labelling()), detectedFile, stated, false);
        }
        Recording recording = Recording.open(referenceFile, stated, warnings);
        if (recording.signals().isEmpty()) {
            return of(AnnotationLabels.read(recording, stated.labelling()), detectedFile, stated, false);
        }
        Events labels = EventsFile.readFor(recording);
        return new EventsPair(
                labels,
                detections(LabelSet.read(detectedFile, Labelling.USUAL), referenceFile, labels.recordingSeconds()),
                detectedFile);
    }

    /** One of the two files may leave the recording's length and start to the other. */
    private static EventsPair of(LabelSet labels, Path detectedFile, Stated stated, boolean shared) {
        LabelSet detected = LabelSet.read(detectedFile, Labelling.USUAL);
        LabelSet reference =
                !shared && labels.recordings().size() == 1 ? labels : labels.about(EventsFolders.stem(detectedFile));
        Refusal.unless(
                labels.recordings().isEmpty() || !reference.marks().isEmpty(),
                labels.file() + ": does not name the recording of " + detectedFile
                        + "; call the detections of x.edf x_events.tsv.");
        double seconds = reference
                .statedSeconds()
                .orElseGet(() -> detected.statedSeconds().orElseThrow(() -> EventsFile.noLength(labels.file())));
        Events found = detections(detected, labels.file(), seconds);
        return new EventsPair(
                reference.events(seconds, stated.start().or(reference::start).or(detected::start), shared),
                found,
                detectedFile);
    }

    private static Events detections(LabelSet detected, Path referenceFile, double referenceSeconds) {
        double seconds = detected.statedSeconds().orElse(referenceSeconds);
        if (!EventsFile.sameLength(referenceSeconds, seconds)) {
            throw new Refusal(detected.file() + ": covers " + Printable.number(seconds) + " s, but " + referenceFile
                    + " covers " + Printable.number(referenceSeconds)
                    + " s; check that both describe the whole of the same recording.");
        }
        return detected.events(seconds, Optional.empty(), false);
    }

    private static boolean isFolder(Path path) {
        FileRefusals.requireExists(path);
        return Files.isDirectory(path);
    }
}
