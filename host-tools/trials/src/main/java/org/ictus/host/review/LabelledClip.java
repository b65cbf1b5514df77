package org.ictus.host.review;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.ictus.core.Refusal;
import org.ictus.device.journal.Payload;
import org.ictus.hal.sim.SignalSource;
import org.ictus.host.label.Event;
import org.ictus.host.label.Events;
import org.ictus.host.label.EventsFile;
import org.ictus.host.recording.EdfWriter;
import org.jspecify.annotations.Nullable;

/**
 * One reviewed event's share of the EEG as a recording and its labels. A train is a gap in it: held or interpolated
 * samples would be learnt just as the artefact would.
 */
record LabelledClip(EventEeg eeg, Bout bout, Review review, double fromSeconds, double toSeconds) {
    /** Returns the two files, or none if no stored EEG shows the event. */
    List<Path> writeTo(Path folder) {
        List<EventEeg.FrameSpan> spans = wholeSeconds();
        long onsetFrame = eeg.frameAt(review.seizure() ? review.onsetSeconds() : bout.alarmSeconds() - 1);
        long endFrame = eeg.frameAt(review.seizure() ? review.endSeconds() : bout.endSeconds());
        if (spans.stream().noneMatch(span -> span.first() < endFrame && span.end() > onsetFrame)) {
            return List.of();
        }
        long first = spans.get(0).first();
        long end = spans.get(spans.size() - 1).end();
        double startSeconds = eeg.secondsAt(first);
        Instant utc = bout.utc().plusMillis(Math.round(1000 * (startSeconds - bout.alarmSeconds())));
        Optional<LocalDateTime> start =
                Optional.of(LocalDateTime.ofInstant(utc.truncatedTo(ChronoUnit.SECONDS), ZoneOffset.UTC));
        double onset = Math.max(0, review.onsetSeconds() - startSeconds);
        List<Event> seizures = review.seizure()
                ? List.of(new Event(onset, Math.max(0, review.endSeconds() - startSeconds - onset), List.of()))
                : List.of();
        Events labels = new Events(seizures, eeg.secondsAt(end) - startSeconds, start);

        // The name changes with the frames, so a file of this name already holds them.
        String stem = String.format(Locale.ROOT, "event-%012d-%d-%d", bout.id(), first, end - first);
        Path recording = folder.resolve(stem + ".edf");
        Path labelFile = folder.resolve(stem + EventsFile.SUFFIX);
        if (!holds(labelFile, labels)) {
            EventsFile.write(labelFile, labels);
        }
        if (!Files.exists(recording)) {
            Payload.Program program = eeg.program();
            EdfWriter.Layout layout = new EdfWriter.Layout(
                    program.inputs(), program.rateHz(), program.microvoltsPerCount(), program.bits(), start);
            EdfWriter.write(
                    recording,
                    layout,
                    new Source(
                            program,
                            spans.stream()
                                    .map(span -> eeg.pieces(span.first(), span.end()))
                                    .iterator()),
                    List.of());
        }
        return List.of(recording, labelFile);
    }

    /** EDF would pad a stretch to whole records. Its start is cut instead, which is where an artefact's tail lies. */
    private List<EventEeg.FrameSpan> wholeSeconds() {
        int rateHz = eeg.program().rateHz();
        return eeg.stretches(eeg.frameAt(fromSeconds), eeg.frameAt(toSeconds)).stream()
                .map(span -> new EventEeg.FrameSpan(span.first() + (span.end() - span.first()) % rateHz, span.end()))
                .filter(span -> span.end() > span.first())
                .toList();
    }

    private static boolean holds(Path file, Events labels) {
        try {
            return Files.exists(file) && millis(EventsFile.read(file)).equals(millis(labels));
        } catch (Refusal damaged) {
            return false;
        }
    }

    private static List<Long> millis(Events labels) {
        return labels.seizures().stream()
                .flatMap(event -> Stream.of(event.onsetSeconds(), event.endSeconds()))
                .map(seconds -> Math.round(1000 * seconds))
                .toList();
    }

    /** Plays the pieces of each stretch in turn. */
    private static final class Source implements SignalSource {
        private final int channels;
        private final double microvoltsPerCount;
        private final Iterator<Stream<EventEeg.Piece>> stretches;
        private Iterator<EventEeg.Piece> pieces = Collections.emptyIterator();
        private EventEeg.@Nullable Piece piece;
        private long frame;

        Source(Payload.Program program, Iterator<Stream<EventEeg.Piece>> stretches) {
            this.channels = program.inputs().size();
            this.microvoltsPerCount = program.microvoltsPerCount();
            this.stretches = stretches;
            nextPiece();
        }

        @Override
        public int channels() {
            return channels;
        }

        @Override
        public long nextFrame() {
            return frame;
        }

        @Override
        public int read(double[] microvolts, int maxFrames) {
            if (piece == null) {
                return 0;
            }
            int frames = (int) Math.min(maxFrames, piece.toFrame() - frame);
            for (int i = 0; i < frames * channels; i++) {
                microvolts[i] = microvoltsPerCount * piece.count(frame + i / channels, i % channels);
            }
            frame += frames;
            if (frame == piece.toFrame()) {
                nextPiece();
            }
            return frames;
        }

        private void nextPiece() {
            while (!pieces.hasNext() && stretches.hasNext()) {
                pieces = stretches.next().iterator();
            }
            piece = pieces.hasNext() ? pieces.next() : null;
            frame = piece == null ? END : piece.fromFrame();
        }
    }
}
