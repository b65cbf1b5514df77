package org.ictus.host.label;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ictus.device.file.FileRefusals;
import org.ictus.host.recording.Labelling;
import org.ictus.host.recording.Recording;
import org.ictus.host.recording.RecordingFiles;

/** Finds the labels of a recording. None is never taken to mean that it has no seizure. */
final class LabelSearch {
    private static final Pattern SUMMARY =
            Pattern.compile("(?i)[^.].*summary\\.txt|summary\\.txt|seizures-list.*\\.txt");

    private LabelSearch() {}

    /** The file that holds them, which is the recording itself where they are its annotations. */
    static Optional<Path> source(Recording recording) {
        Labelling labelling = recording.stated().labelling();
        if (labelling.annotated()) {
            return Optional.of(recording.path());
        }
        return labelling
                .file()
                .or(() -> eventsFile(recording.path()))
                .or(() -> summary(recording.path(), labelling))
                .or(() -> Optional.of(recording.path()).filter(unused -> AnnotationLabels.anyIn(recording)));
    }

    /** SzCORE's name comes first, since that is the file that Ictus writes. */
    static Optional<Path> eventsFile(Path recording) {
        return places(recording).stream().filter(Files::exists).findFirst();
    }

    static List<Path> places(Path recording) {
        String bids =
                EventsFile.BIDS_MODALITY.matcher(RecordingFiles.stem(recording)).replaceFirst("");
        List<Path> own = RecordingFiles.labelPlaces(recording);
        return Stream.concat(Stream.of(own.get(0), recording.resolveSibling(bids + EventsFile.SUFFIX)), own.stream())
                .distinct()
                .toList();
    }

    /** The path without its extension. */
    static Path stem(Path recording) {
        return recording.resolveSibling(RecordingFiles.stem(recording));
    }

    private static Optional<Path> summary(Path recording, Labelling labelling) {
        Path folder = Objects.requireNonNullElse(recording.getParent(), Path.of(""));
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file ->
                            SUMMARY.matcher(String.valueOf(file.getFileName())).matches())
                    .sorted()
                    .filter(file -> SummaryReader.recognises(LabelSet.text(file)))
                    .filter(file -> !LabelSet.read(file, labelling)
                            .about(stem(recording))
                            .marks()
                            .isEmpty())
                    .findFirst();
        } catch (IOException e) {
            throw FileRefusals.cannotRead(folder, e);
        }
    }
}
