package org.ictus.host.train;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.ictus.core.Refusal;
import org.ictus.core.feature.WindowSpec;
import org.ictus.core.fixed.Fixed;
import org.ictus.core.image.Provenance;
import org.ictus.core.pipeline.FrameSink;
import org.ictus.core.pipeline.FrontEnd;
import org.ictus.core.pipeline.FrontEndSpec;
import org.ictus.core.signal.Lanes;
import org.ictus.core.signal.SignalSpec;
import org.ictus.device.file.WholeFile;
import org.ictus.device.units.Units;
import org.ictus.host.feedback.Feedback;
import org.ictus.host.label.Events;
import org.ictus.host.label.EventsFile;
import org.ictus.host.recording.Recording;
import org.ictus.host.replay.Playback;

/** One subject's labelled recordings, which can be read through any front end. Each warning is given once. */
public final class Corpus {
    private final Playback playback;
    private final List<Recording> recordings = new ArrayList<>();
    private final List<Events> labels = new ArrayList<>();
    private final List<Provenance.Source> sources = new ArrayList<>();
    private boolean warned;

    public Corpus(List<Recording> given, Playback playback) {
        Refusal.unlessWithin("the number of training recordings", given.size(), 1, Provenance.MAX_SOURCES);
        this.playback = playback;
        List<Events> givenLabels = given.stream().map(EventsFile::readFor).toList();
        playback.requirePlayable(given);
        for (int i = 0; i < given.size(); i++) {
            Path file = given.get(i).path();
            Provenance.Source source = new Provenance.Source(
                    WholeFile.sha256(given.get(i).samplesFile()), WholeFile.sha256(EventsFile.sourceOf(given.get(i))));
            if (sources.contains(source)) {
                // A copy would sit on both sides of a fold and vouch for itself.
                playback.feedback().warn(file + ": is a copy of another recording and was left out.");
            } else {
                recordings.add(given.get(i));
                labels.add(givenLabels.get(i));
                sources.add(source);
            }
        }
    }

    /** Without the copies. */
    public List<Recording> recordings() {
        return List.copyOf(recordings);
    }

    /** In the order of {@link #recordings}. */
    public List<Events> labels() {
        return List.copyOf(labels);
    }

    public Playback playback() {
        return playback;
    }

    SignalSpec signal() {
        return playback.signal();
    }

    List<Provenance.Source> sources() {
        return sources;
    }

    int seizures() {
        return labels.stream().mapToInt(events -> events.seizures().size()).sum();
    }

    /** One trace for each recording. The first call is the one that warns, and must end before another begins. */
    List<FeatureTrace> read(WindowSpec windows, Feedback progress) {
        FrontEndSpec frontEnd = new FrontEndSpec(signal(), windows);
        return read(frontEnd, "Reading", progress, (trace, lanes) -> new FrontEnd(frontEnd, trace, lanes));
    }

    /** The same, where {@code signalPath} makes what takes a recording's frames and fills its trace. */
    public List<FeatureTrace> read(
            FrontEndSpec frontEnd,
            String taskName,
            Feedback progress,
            BiFunction<FeatureTrace, Lanes, FrameSink> signalPath) {
        requireMemory(frontEnd);
        Playback reader = warned ? playback.silent() : playback;
        warned = true;
        List<FeatureTrace> traces = new ArrayList<>();
        try (Feedback.Task task = progress.start(taskName, Playback.work(recordings))) {
            for (int recording = 0; recording < recordings.size(); recording++) {
                FeatureTrace trace = new FeatureTrace(recording, frontEnd, labels.get(recording));
                Recording file = recordings.get(recording);
                reader.play(file, signalPath.apply(trace, reader.lanes(file)), task);
                traces.add(trace);
            }
        }
        return traces;
    }

    /** Says now what would otherwise show only after most of the reading. */
    private void requireMemory(FrontEndSpec frontEnd) {
        double seconds = recordings.stream()
                .mapToDouble(recording -> recording.durationSeconds() - recording.gapSeconds())
                .sum();
        long bytes = FeatureTrace.memoryBytes(frontEnd, seconds);
        long enoughGigabytes = Fixed.divideUp(bytes + bytes / 2, 1 << 30);
        Refusal.unless(
                bytes < Runtime.getRuntime().maxMemory(),
                "the features of these " + Units.rounded(seconds / 3600) + " hours take " + (bytes >> 20)
                        + " MB, more than Java has been given; set ICTUS_JAVA_OPTS=-Xmx" + enoughGigabytes
                        + "g, or train on fewer hours or --channels.");
    }
}
