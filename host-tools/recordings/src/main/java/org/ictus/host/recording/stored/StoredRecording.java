package org.ictus.host.recording.stored;

import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.ictus.host.recording.Annotation;
import org.ictus.host.recording.Recording;
import org.ictus.host.recording.SampleReader;
import org.ictus.host.recording.Signal;
import org.ictus.host.recording.Stated;

/** A recording in any format whose signals share one clock. */
record StoredRecording(
        Path path,
        Contents contents,
        List<Signal> signals,
        Optional<LocalDateTime> start,
        Supplier<List<Annotation>> unsortedAnnotations,
        Stated stated,
        Consumer<String> warnings)
        implements Recording {

    @Override
    public Path samplesFile() {
        return contents.samplesFile();
    }

    @Override
    public String format() {
        return contents.format();
    }

    @Override
    public List<Annotation> annotations() {
        return unsortedAnnotations.get().stream()
                .sorted(Comparator.comparingDouble(Annotation::onsetSeconds))
                .toList();
    }

    @Override
    public double durationSeconds() {
        return contents.timeline().secondsAt(contents.timeline().frames());
    }

    @Override
    public double gapSeconds() {
        Timeline timeline = contents.timeline();
        return durationSeconds() - timeline.frames() / timeline.rate().hertz();
    }

    @Override
    public SampleReader samples(List<SampleReader.Column> columns) {
        return new StoredReader(contents, columns, warnings);
    }
}
