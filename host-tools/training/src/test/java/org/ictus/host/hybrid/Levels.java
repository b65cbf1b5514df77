package org.ictus.host.hybrid;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ictus.core.detect.Window;
import org.ictus.core.signal.Quality;

/** A window with the same level for every measure of a channel. A negative level stands for a flat channel. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Levels(int... ofChannel) implements Window {
    static Epoch epoch(int steps, IntFunction<Levels> at) {
        List<Levels> windows = IntStream.range(0, steps).mapToObj(at).toList();
        return new Epoch(windows, step -> false, windows.get(0).ofChannel.length);
    }

    @Override
    public int level(int measure, int channel) {
        return Math.abs(ofChannel[channel]);
    }

    @Override
    public Quality quality(int channel) {
        return ofChannel[channel] < 0 ? Quality.FLAT : Quality.GOOD;
    }
}
