package org.ictus.host.recording;

import static org.ictus.hal.FrameTime.NANOS_PER_SECOND;

import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** An EDF, EDF+, BDF or BDF+ file. */
record EdfRecording(
        Path path,
        List<Signal> signals,
        EdfHeader header,
        EdfTimeline timeline,
        Stated stated,
        Consumer<String> warnings)
        implements Recording {

    static List<Signal> describe(EdfHeader header) {
        List<String> names =
                SignalNames.of(header.signals().stream().map(EdfSignal::label).toList());
        List<Signal> signals = new ArrayList<>();
        for (EdfSignal signal : header.signals()) {
            signals.add(new Signal(
                    names.get(signals.size()),
                    signal.label(),
                    signal.unit(),
                    new Rate(signal.samplesPerRecord() * NANOS_PER_SECOND, header.recordNanos()),
                    signal.samplesPerRecord() * header.records(),
                    signal.range(),
                    false));
        }
        return List.copyOf(signals);
    }

    @Override
    public Path samplesFile() {
        return path;
    }

    @Override
    public String format() {
        return header.family() + header.variant();
    }

    @Override
    public List<Annotation> annotations() {
        try (OpenFile file = new OpenFile(path)) {
            return EdfAnnotationReader.read(header, file, timeline.originNanos(), warnings);
        }
    }

    @Override
    public Optional<LocalDateTime> start() {
        return stated.start().or(() -> header.start().map(time -> time.plusNanos(timeline.originNanos())));
    }

    @Override
    public double durationSeconds() {
        return EdfTime.seconds(timeline.durationNanos());
    }

    @Override
    public double gapSeconds() {
        return EdfTime.seconds(timeline.gapNanos());
    }

    @Override
    public SampleReader samples(List<SampleReader.Column> columns) {
        return new EdfSampleReader(header, timeline, new OpenFile(path), columns);
    }
}
