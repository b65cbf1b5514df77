package org.ictus.host.recording.brainvision;

import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.ictus.host.recording.Annotation;
import org.ictus.host.recording.Rate;
import org.ictus.host.recording.stored.Timeline;
import org.ictus.host.text.Cells;

/** A BrainVision marker file, which holds the annotations and the time at which each segment began. */
final class VmrkFile {
    private static final DateTimeFormatter DATE = DateTimeFormatter.ofPattern("uuuuMMddHHmmssSSSSSS", Locale.ROOT);

    private final Collection<IniFile.Entry> entries;

    VmrkFile(Path file) {
        this.entries = new IniFile(file, "a BrainVision marker file").entries("Marker Infos");
    }

    /** Opens a gap for each pause in recording, and returns the time of the first sample. */
    Optional<LocalDateTime> placeSegments(Timeline timeline) {
        Optional<LocalDateTime> start = Optional.empty();
        for (IniFile.Entry marker : entries) {
            Optional<LocalDateTime> date =
                    marker.field(0).equalsIgnoreCase("New Segment") ? date(marker) : Optional.empty();
            if (date.isPresent() && frame(marker) <= 0) {
                start = date;
            } else if (date.isPresent() && start.isPresent()) {
                Duration since = Duration.between(start.get(), date.get());
                timeline.resume(frame(marker), since.getSeconds() + since.getNano() / 1e9);
            }
        }
        return start;
    }

    /** Their text is "type/description", as in MNE. */
    List<Annotation> annotations(Timeline timeline, Rate rate) {
        List<Annotation> annotations = new ArrayList<>();
        for (IniFile.Entry marker : entries) {
            String text = marker.field(0) + (marker.field(1).isEmpty() ? "" : "/" + marker.field(1));
            double frames = marker.field(3).isEmpty() ? 0 : number(marker, 3);
            annotations.add(new Annotation(timeline.secondsAt(frame(marker)), frames / rate.hertz(), text));
        }
        return annotations;
    }

    /** Positions count from 1. */
    private static long frame(IniFile.Entry marker) {
        return number(marker, 2) - 1;
    }

    private static long number(IniFile.Entry marker, int field) {
        if (!marker.field(field).matches("\\d{1,15}")) {
            throw marker.wrong("a type, a description, a position and a size, the last two in whole samples");
        }
        return Long.parseLong(marker.field(field));
    }

    /** Exporters write zeros for an unknown date. */
    private static Optional<LocalDateTime> date(IniFile.Entry marker) {
        return Cells.dateTime(marker.field(5), DATE);
    }
}
