package org.ictus.host.recording;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleToIntFunction;
import java.util.stream.IntStream;
import org.ictus.core.Refusal;
import org.ictus.hal.FrameTime;
import org.ictus.hal.sim.SignalSource;
import org.ictus.host.text.Printable;
import org.jspecify.annotations.Nullable;

/** Plays channels of a recording into a simulated converter: in microvolts, at its rate, with the gaps left open. */
public final class RecordingSource implements SignalSource {
    private static final int MAX_RATE_HZ = 1_000_000;
    private static final int MAX_CHANNELS = 1024;
    private static final int MAX_DOWNSAMPLING = 1_000;
    private static final int MAX_UPSAMPLING = 100_000;

    /** Columns are written one after another, so this many values should fit the first-level cache. */
    private static final int TILE_VALUES = 4096;

    /** A time stamp that was rounded up by less than this still means the frame just before it. */
    private static final long STAMP_ROUNDING_NANOS = 500;

    private final SampleReader reader;
    private final int rateHz;
    private final int channels;
    private final Rate firstRate;
    private final int[] unchangedColumns;
    private final ColumnResampler[] resamplers;
    private long nextFrame;
    private long endFrame;

    private RecordingSource(SampleReader reader, List<Rate> rates, int rateHz) {
        this.reader = reader;
        this.rateHz = rateHz;
        this.channels = rates.size();
        this.firstRate = rates.get(0);
        Rate frameRate = new Rate(rateHz, 1);
        this.unchangedColumns = columnsAt(rates, frameRate);
        this.resamplers = rates.stream()
                .distinct()
                .filter(rate -> !rate.equals(frameRate))
                .map(rate -> new ColumnResampler(reader, columnsAt(rates, rate), rates.size(), rate, rateHz))
                .toArray(ColumnResampler[]::new);
    }

    /**
     * Opens the file, which stays open until the source is closed. Frame 0 is the first sample.
     *
     * @param channelNames each as in {@link Signal#name()}, or differing from one such name in spelling alone
     * @param assumed the unit of channels whose own is blank or unknown
     */
    public static SignalSource open(
            Recording recording, List<String> channelNames, int rateHz, @Nullable VoltUnit assumed) {
        Refusal.unlessWithin("the frame rate in Hz", rateHz, 1, MAX_RATE_HZ);
        Refusal.unlessWithin("the number of channels", channelNames.size(), 1, MAX_CHANNELS);
        List<SampleReader.Column> columns = new ArrayList<>();
        List<Rate> rates = new ArrayList<>();
        for (String name : channelNames) {
            SampleReader.Column column = Channels.column(recording, name, assumed);
            Signal signal = recording.signals().get(column.signal());
            double ratio = signal.rate().hertz() / rateHz;
            if (ratio > MAX_DOWNSAMPLING || ratio * MAX_UPSAMPLING < 1) {
                throw new Refusal(recording.path() + ": channel " + signal.name() + " is sampled at "
                        + Printable.number(signal.rate().hertz()) + " Hz, more than " + MAX_DOWNSAMPLING
                        + " times above or " + MAX_UPSAMPLING + " times below the " + rateHz
                        + " Hz wanted; choose a profile nearer its rate.");
            }
            columns.add(column);
            rates.add(signal.rate());
        }
        SampleReader reader = recording.samples(columns);
        try {
            RecordingSource source = new RecordingSource(reader, rates, rateHz);
            source.startSegment();
            return source;
        } catch (RuntimeException e) {
            reader.close();
            throw e;
        }
    }

    @Override
    public int channels() {
        return channels;
    }

    @Override
    public long nextFrame() {
        return nextFrame;
    }

    @Override
    public int read(double[] microvolts, int maxFrames) {
        int frames = ready(maxFrames);
        int tileFrames = Math.max(32, TILE_VALUES / channels);
        for (int done = 0; done < frames; done += tileFrames) {
            int count = Math.min(tileFrames, frames - done);
            for (int column : unchangedColumns) {
                reader.read(column, microvolts, done * channels + column, channels, count);
            }
            for (ColumnResampler resampler : resamplers) {
                resampler.read(microvolts, done * channels, count);
            }
        }
        return passed(frames);
    }

    @Override
    public Optional<Counts> asCounts(DoubleToIntFunction countOf) {
        if (resamplers.length > 0) {
            return Optional.empty();
        }
        return reader.mapped(countOf).map(mapped -> (counts, offset, maxFrames) -> {
            int frames = ready(maxFrames);
            for (int column = 0; column < channels; column++) {
                mapped.read(column, counts, offset + column, channels, frames);
            }
            return passed(frames);
        });
    }

    @Override
    public void close() {
        reader.close();
    }

    private int ready(int maxFrames) {
        return nextFrame == END ? 0 : (int) Math.min(maxFrames, endFrame - nextFrame);
    }

    private int passed(int frames) {
        nextFrame += frames;
        if (nextFrame == endFrame) {
            startSegment();
        }
        return frames;
    }

    /** A segment that starts between two frames is played from the later one, so nothing is ever heard early. */
    private void startSegment() {
        while (reader.nextSegment()) {
            long nanos = reader.segmentStartNanos() - STAMP_ROUNDING_NANOS;
            long firstFrame = nanos < 0 ? 0 : FrameTime.framesBy(nanos, rateHz) + 1;
            // After a gap shorter than a frame, that frame may have been played already.
            nextFrame = Math.max(firstFrame, endFrame);
            endFrame = Math.max(nextFrame, firstFrame + firstRate.framesWithin(reader.remaining(0), rateHz));
            if (nextFrame < endFrame) {
                for (ColumnResampler resampler : resamplers) {
                    resampler.restart();
                }
                return;
            }
        }
        nextFrame = END;
    }

    private static int[] columnsAt(List<Rate> rates, Rate rate) {
        return IntStream.range(0, rates.size())
                .filter(column -> rates.get(column).equals(rate))
                .toArray();
    }
}
