package org.ictus.host.export;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.LongConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ictus.device.journal.EegBlock;
import org.ictus.device.journal.JournalRecord;
import org.ictus.device.journal.Payload;
import org.ictus.hal.Storage;
import org.ictus.hal.sim.SignalSource;
import org.ictus.host.feedback.Feedback;
import org.ictus.host.recording.Annotation;
import org.ictus.host.recording.EdfWriter;
import org.ictus.host.text.Printable;
import org.jspecify.annotations.Nullable;

/**
 * Writes a journal's EEG as one EDF+C file for each unbroken stretch, with detections and trains as annotations. One
 * file with gaps would be tidier, but many readers refuse EDF+D or close its gaps up.
 */
final class EegExport {
    /** Continuous EEG is cut into files of a size that other tools can load. */
    private static final long MAX_SAMPLES_PER_FILE = 1L << 27;

    /** Long enough for a device to write a clip, and for a pull to have listed it. */
    private static final double UNWRITTEN_SECONDS = 300;

    private final Map<Long, Run> runs = new HashMap<>();
    private final SortedMap<String, Integer> damagedPlaces = new TreeMap<>();

    /** The onsets of the detections that should have a clip, until it is written. */
    private final NavigableSet<Double> withoutClip = new TreeSet<>();

    private double lastSeconds;
    private boolean clipsDropped;
    private long unscaledBlocks;
    private long lastSeq;

    /** One program's time on the device, and records by frame that tie its frames to the clocks. */
    private record Run(Payload.Program program, NavigableMap<Long, Anchor> anchors) {}

    private record Anchor(double seconds, Instant utc) {}

    /** Takes the records in order, before anything is written. */
    void add(JournalRecord record, long programSeq) {
        lastSeconds = record.seconds();
        lastSeq = record.seq();
        if (record.payload() instanceof Payload.Program program) {
            runs.put(record.seq(), new Run(program, new TreeMap<>()));
        } else if (record.payload() instanceof Payload.EegDropped dropped) {
            clipsDropped |= dropped.file().startsWith("clips");
        } else if (record.payload() instanceof Payload.Alarm && runs.containsKey(programSeq)) {
            withoutClip.add(record.seconds());
        }
        Run current = runs.get(programSeq);
        if (current != null && (current.anchors.isEmpty() || record.payload() instanceof Payload.Heartbeat)) {
            current.anchors.put(record.frame(), new Anchor(record.seconds(), record.utc()));
        }
    }

    /** Returns how many files it wrote. Blocks whose program record is lost cannot be scaled, and are passed over. */
    int write(Storage storage, boolean continuous, Timeline timeline, Path folder, Feedback.Task task)
            throws IOException {
        Iterator<EegBlock> blocks =
                EegBlock.readAll(storage, continuous, damage -> damagedPlaces.merge(damage.file(), 1, Integer::sum));
        NavigableMap<Double, List<Annotation>> marks = marks(timeline);
        Stretches stretches = new Stretches(blocks, task);
        int files = 0;
        for (EegBlock first = stretches.begin(); first != null; first = stretches.begin()) {
            Run run = runs.get(first.programSeq());
            if (run == null) {
                // A running device may have been flashed since its records were read.
                unscaledBlocks += first.programSeq() <= lastSeq ? 1 : 0;
                stretches.skip();
            } else {
                writeStretch(run, first, stretches, marks, folder);
                files++;
            }
        }
        return files;
    }

    /** What could not be written, in sentences; or nothing. */
    String losses() {
        int places = damagedPlaces.values().stream().mapToInt(Integer::intValue).sum();
        String damaged = "EEG is damaged in " + Printable.list(List.copyOf(damagedPlaces.keySet()))
                + ", so the files break off at " + places + (places == 1 ? " place. " : " places. ");
        String unscaled =
                "Blocks of EEG that are left out, as no record tells their channels and scale: " + unscaledBlocks + ".";
        // The device records the clips that it drops, and may not have written its newest yet.
        int lost = clipsDropped
                ? 0
                : withoutClip.headSet(lastSeconds - UNWRITTEN_SECONDS).size();
        return ((places > 0 ? damaged : "")
                        + (lost > 0 ? "Detections whose EEG is missing: " + lost + ". " : "")
                        + (unscaledBlocks > 0 ? unscaled : ""))
                .strip();
    }

    private void writeStretch(
            Run run, EegBlock first, Stretches stretches, NavigableMap<Double, List<Annotation>> marks, Path folder) {
        int rateHz = run.program.rateHz();
        Map.Entry<Long, Anchor> anchor =
                Objects.requireNonNullElse(run.anchors.floorEntry(first.firstFrame()), run.anchors.firstEntry());
        double sinceAnchor = (double) (first.firstFrame() - anchor.getKey()) / rateHz;
        double startSeconds = anchor.getValue().seconds + sinceAnchor;
        // Whole seconds, since readers disagree on how a fraction shifts the annotations.
        Instant start =
                anchor.getValue().utc.plusMillis(Math.round(1000 * sinceAnchor)).truncatedTo(ChronoUnit.SECONDS);
        EdfWriter.Layout layout = new EdfWriter.Layout(
                run.program.inputs(),
                rateHz,
                run.program.microvoltsPerCount(),
                run.program.bits(),
                Optional.of(LocalDateTime.ofInstant(start, ZoneOffset.UTC)));
        List<Annotation> annotations = new ArrayList<>();
        SignalSource source = stretches.source(layout.microvoltsPerCount(), frames -> {
            double endSeconds = startSeconds + (double) frames / rateHz;
            withoutClip.subSet(startSeconds - 1, endSeconds + 1).clear();
            marks.subMap(startSeconds, endSeconds).values().stream()
                    .flatMap(List::stream)
                    .forEach(mark -> annotations.add(new Annotation(
                            mark.onsetSeconds() - startSeconds,
                            Math.min(
                                    endSeconds - mark.onsetSeconds(),
                                    mark.durationSeconds().orElse(0)),
                            mark.text())));
        });
        String name = Export.fileName(startSeconds);
        EdfWriter.write(folder.resolve(name), layout, source, annotations);
    }

    /** By onset, so that each file finds its own without going through all. */
    private static NavigableMap<Double, List<Annotation>> marks(Timeline timeline) {
        Stream<Annotation> detections = timeline.detections().seizures().stream()
                .map(event -> new Annotation(event.onsetSeconds(), event.durationSeconds(), "detection"));
        Stream<Annotation> trains = timeline.trains().stream()
                .filter(train -> train.pulses() > 0)
                .map(train -> new Annotation(train.onsetSeconds(), train.durationSeconds(), train.arm()));
        return Stream.concat(detections, trains)
                .collect(Collectors.groupingBy(Annotation::onsetSeconds, TreeMap::new, Collectors.toList()));
    }

    /** Cuts a run of blocks into unbroken stretches. */
    private static final class Stretches {
        private final Iterator<EegBlock> blocks;
        private final Feedback.Task task;
        private @Nullable EegBlock block;

        Stretches(Iterator<EegBlock> blocks, Feedback.Task task) {
            this.blocks = blocks;
            this.task = task;
            skip();
        }

        /** The first block of the next stretch, or null. */
        @Nullable
        EegBlock begin() {
            return block;
        }

        void skip() {
            block = blocks.hasNext() ? blocks.next() : null;
            task.advance(block == null ? 0 : (long) Short.BYTES * block.counts().length);
        }

        /** {@code ended} is told the stretch's length in frames. */
        SignalSource source(double microvoltsPerCount, LongConsumer ended) {
            EegBlock first = Objects.requireNonNull(block);
            return new SignalSource() {
                private long frames;
                private boolean over;

                @Override
                public int channels() {
                    return first.channels();
                }

                @Override
                public long nextFrame() {
                    return over ? END : frames;
                }

                @Override
                public int read(double[] microvolts, int maxFrames) {
                    if (over || block == null) {
                        return 0;
                    }
                    int done = (int) (first.firstFrame() + frames - block.firstFrame());
                    int count = Math.min(maxFrames, block.frames() - done);
                    for (int i = 0; i < count * channels(); i++) {
                        microvolts[i] = microvoltsPerCount * block.counts()[done * channels() + i];
                    }
                    frames += count;
                    if (done + count == block.frames()) {
                        skip();
                        over = block == null
                                || block.programSeq() != first.programSeq()
                                || block.firstFrame() != first.firstFrame() + frames
                                || frames * channels() >= MAX_SAMPLES_PER_FILE;
                    }
                    if (over) {
                        ended.accept(frames);
                    }
                    return count;
                }
            };
        }
    }
}
