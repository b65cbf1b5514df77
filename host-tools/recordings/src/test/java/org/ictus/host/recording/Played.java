package org.ictus.host.recording;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ictus.hal.sim.SignalSource;
import org.junit.jupiter.api.Assertions;

/** All that a source gave: its gap-free runs, and their frames one after another. */
record Played(List<FrameSpan> spans, int channels, double[] values) {
    /** Plays a file that must give no warning. */
    static Played of(Path file, int rateHz, String... names) {
        return of(RecordingSource.open(Recording.open(file, Assertions::fail), List.of(names), rateHz, null), 1000);
    }

    static Played of(SignalSource source, int readFrames) {
        List<FrameSpan> spans = new ArrayList<>();
        DoubleStream.Builder values = DoubleStream.builder();
        double[] buffer = new double[readFrames * source.channels()];
        try (source) {
            for (long frame = source.nextFrame(); frame != SignalSource.END; frame = source.nextFrame()) {
                int frames = source.read(buffer, readFrames);
                Assertions.assertTrue(frames > 0);
                boolean joins = !spans.isEmpty() && spans.get(spans.size() - 1).end() == frame;
                spans.add(new FrameSpan(joins ? spans.remove(spans.size() - 1).first() : frame, frame + frames));
                Arrays.stream(buffer, 0, frames * source.channels()).forEach(values);
            }
            Assertions.assertEquals(0, source.read(buffer, readFrames));
        }
        return new Played(spans, source.channels(), values.build().toArray());
    }

    double[] channel(int channel) {
        return IntStream.range(0, values.length / channels)
                .mapToDouble(frame -> values[frame * channels + channel])
                .toArray();
    }
}
