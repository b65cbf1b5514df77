package org.ictus.host.recording.stored;

import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.ictus.host.recording.Annotation;
import org.ictus.host.recording.Rate;
import org.ictus.host.recording.Recording;
import org.ictus.host.recording.Signal;
import org.ictus.host.recording.SignalNames;
import org.ictus.host.recording.Stated;
import org.ictus.host.text.Printable;

/** What a format finds in a file's header, from which {@link #open} makes a recording. */
public record Contents(String format, Path samplesFile, List<Track> tracks, Timeline timeline, Values.Opener values) {
    /** A recording with no annotations. */
    public Recording open(Path path, Optional<LocalDateTime> start, Stated stated, Consumer<String> warnings) {
        return open(path, start, List::of, stated, warnings);
    }

    public Recording open(
            Path path,
            Optional<LocalDateTime> start,
            Supplier<List<Annotation>> annotations,
            Stated stated,
            Consumer<String> warnings) {
        List<String> names = SignalNames.of(tracks.stream().map(Track::label).toList());
        List<Signal> signals = new ArrayList<>();
        for (Track track : tracks) {
            signals.add(new Signal(
                    names.get(signals.size()),
                    track.label(),
                    Printable.text(track.unit()),
                    new Rate(timeline.rate().samples(), timeline.rate().seconds() * track.framesPerSample()),
                    timeline.frames() / track.framesPerSample(),
                    track.scale().range(),
                    track.auxiliary()));
        }
        return new StoredRecording(
                path, this, List.copyOf(signals), stated.start().or(() -> start), annotations, stated, warnings);
    }
}
