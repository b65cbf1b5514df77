package org.ictus.host.recording;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/** EDF, EDF+, BDF and BDF+. */
public final class EdfFormat implements Format {
    @Override
    public List<String> endings() {
        return List.of(".edf", ".bdf");
    }

    @Override
    public boolean isPreferred() {
        return true;
    }

    @Override
    public Recording open(Path path, Stated stated, Consumer<String> warnings) {
        try (OpenFile file = new OpenFile(path)) {
            EdfHeader header = EdfHeader.read(file, warnings);
            EdfTimeline timeline = EdfTimeline.survey(header, file, warnings);
            return new EdfRecording(path, EdfRecording.describe(header), header, timeline, stated, warnings);
        }
    }
}
