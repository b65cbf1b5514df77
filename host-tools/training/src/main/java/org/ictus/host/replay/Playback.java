package org.ictus.host.replay;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.ictus.core.pipeline.FrameSink;
import org.ictus.core.signal.Converter;
import org.ictus.core.signal.Lanes;
import org.ictus.core.signal.SignalSpec;
import org.ictus.device.file.ImageFile;
import org.ictus.device.loop.ControlLoop;
import org.ictus.device.loop.Guard;
import org.ictus.device.loop.Program;
import org.ictus.device.loop.RecentFrames;
import org.ictus.device.loop.Recorder;
import org.ictus.device.loop.Session;
import org.ictus.device.units.Units;
import org.ictus.hal.Adc;
import org.ictus.hal.Clock;
import org.ictus.hal.FrameBlock;
import org.ictus.hal.FrameTime;
import org.ictus.hal.sim.IdealAdc;
import org.ictus.hal.sim.SignalSource;
import org.ictus.hal.sim.SimulatedClock;
import org.ictus.host.feedback.Feedback;
import org.ictus.host.recording.Recording;
import org.ictus.host.recording.RecordingSource;
import org.ictus.host.recording.VoltUnit;
import org.ictus.vector.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Plays recordings into an ideal converter, in simulated time.
 *
 * @param assumedUnit the unit of signals whose file states none
 */
public record Playback(SignalSpec signal, @Nullable VoltUnit assumedUnit, int blockFrames, Feedback feedback) {
    /** No result depends on the block size, and a large one is quicker. */
    public static final int DEFAULT_BLOCK_FRAMES = 512;

    /** A sample that reaches the bands and features costs about as much as this many that are only decimated. */
    private static final int WORK_AFTER_DECIMATION = 15;

    private static final double LEAST_WORK_FOR_VECTORS = 1e8;

    public Playback(SignalSpec signal, @Nullable VoltUnit assumedUnit, Feedback feedback) {
        this(signal, assumedUnit, DEFAULT_BLOCK_FRAMES, feedback);
    }

    /** Progress is counted in seconds of recording. */
    public static long work(List<Recording> recordings) {
        return recordings.stream().mapToLong(r -> (long) r.durationSeconds()).sum();
    }

    /** Refuses now, before any long work, a recording that lacks a channel. */
    public void requirePlayable(List<Recording> recordings) {
        recordings.forEach(recording -> open(recording).close());
    }

    /** Feeds the frames straight to {@code sink}, for work that has no detector yet. */
    public void play(Recording recording, FrameSink sink, Feedback.Task task) {
        play(recording, Long.MAX_VALUE, sink, task);
    }

    /** The same without a word, and only until a block has reached {@code endFrame}. */
    public void playStart(Recording recording, long endFrame, FrameSink sink) {
        silent().play(recording, endFrame, sink, work -> {});
    }

    /**
     * What a signal path should run {@code recording} with. Vectors take a second to compile, so little work does
     * without.
     */
    public Lanes lanes(Recording recording) {
        double workPerSecond = signal.converter().rateHz() + (double) WORK_AFTER_DECIMATION * signal.rateHz();
        return signal.channels() * workPerSecond * recording.durationSeconds() >= LEAST_WORK_FOR_VECTORS
                ? Vectors.fastest()
                : Lanes.NONE;
    }

    public Playback silent() {
        return new Playback(signal, assumedUnit, blockFrames, Feedback.SILENT);
    }

    private void play(Recording recording, long endFrame, FrameSink sink, Feedback.Task task) {
        play(recording, task, (adc, clock) -> {
            FrameBlock block = new FrameBlock(adc.channels(), blockFrames);
            return () -> {
                boolean more = adc.read(block, Long.MAX_VALUE);
                sink.process(block.firstFrame(), block.counts(), block.frames());
                return more && block.firstFrame() + block.frames() < endFrame;
            };
        });
    }

    /** Turns the firmware's control loop, with no stimulator attached. */
    void play(Recording recording, ImageFile image, Recorder recorder, Feedback.Task task) {
        play(recording, task, (adc, clock) -> {
            Guard guard = Guard.unconnected(clock, recorder);
            ControlLoop loop = new ControlLoop(guard);
            loop.requestSession(new Session(
                    Program.monitoring(image),
                    adc,
                    guard,
                    blockFrames,
                    new RecentFrames(adc.channels(), 0),
                    lanes(recording)));
            return loop::step;
        });
    }

    /** {@code reader} makes the step that reads one block, and that says whether more will come. */
    private void play(Recording recording, Feedback.Task task, BiFunction<Adc, Clock, BooleanSupplier> reader) {
        Converter converter = signal.converter();
        SimulatedClock clock = new SimulatedClock();
        try (SignalSource source = open(recording)) {
            IdealAdc adc = new IdealAdc(
                    source, clock, converter.rateHz(), converter.bits(), Units.microvoltsPerCount(converter));
            BooleanSupplier step = reader.apply(adc, clock);
            long reportedSeconds = 0;
            while (step.getAsBoolean()) {
                long seconds = clock.nowNanos() / FrameTime.NANOS_PER_SECOND;
                if (seconds > reportedSeconds) {
                    task.advance(seconds - reportedSeconds);
                    reportedSeconds = seconds;
                }
            }
            warnOfClipping(recording, adc);
        }
    }

    private SignalSource open(Recording recording) {
        return RecordingSource.open(
                recording, signal.inputs(), signal.converter().rateHz(), assumedUnit);
    }

    private void warnOfClipping(Recording recording, IdealAdc adc) {
        List<Integer> clipped = IntStream.range(0, adc.channels())
                .filter(input -> adc.clippedSamples(input) > 0)
                .boxed()
                .sorted(Comparator.comparingLong(input -> -adc.clippedSamples(input)))
                .toList();
        if (!clipped.isEmpty()) {
            feedback.warn(String.format(
                    Locale.ROOT,
                    "%s: %s %% of the samples of %s were clipped at the converter's ±%.0f µV%s.",
                    recording.path(),
                    Units.rounded(100.0 * adc.clippedSamples(clipped.get(0)) / adc.convertedFrames()),
                    signal.inputs().get(clipped.get(0)),
                    (signal.converter().maxCount() + 1) * Units.microvoltsPerCount(signal.converter()),
                    clipped.size() == 1 ? "" : ", the worst of " + clipped.size() + " clipped channels"));
        }
    }
}
