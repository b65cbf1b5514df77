package org.ictus.host.bench;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ictus.core.Refusal;
import org.ictus.core.signal.Converter;
import org.ictus.device.units.Units;

/**
 * What a converter gave during one bench test. The arrays are not copied.
 *
 * @param source where it came from, for people: the profile, and whether the chip was emulated
 * @param counts signed, as {@code [channel][frame]}. A lost frame keeps its place, with {@link #LOST} on every channel
 * @param pulseNanos the clock of the stamps just before each rise of the stimulator line; empty but for loopback
 */
public record Capture(
        String source, Converter converter, List<String> channels, int[][] counts, Stamps stamps, long[] pulseNanos) {
    public static final int LOST = Integer.MIN_VALUE;

    private static final int MIN_SECONDS = 2;
    // Together these keep a capture and its analysis within the default heap of a board with 1 GB.
    private static final int MAX_FRAMES = 1 << 20;
    private static final int MAX_SAMPLES = 1 << 24;

    public Capture {
        channels = List.copyOf(channels);
        if (channels.isEmpty()
                || counts.length != channels.size()
                || Stream.of(counts).anyMatch(channel -> channel.length != counts[0].length)) {
            throw new IllegalArgumentException("A capture needs as many counts for each of " + channels + ".");
        }
        requireSize(converter, counts.length, counts[0].length);
    }

    /** How many frames to take for {@code seconds}. Refuses a capture that would be too short or too large. */
    public static int framesFor(Converter converter, int channels, double seconds) {
        long frames = Math.round(seconds * converter.rateHz());
        requireSize(converter, channels, frames);
        return (int) frames;
    }

    int frames() {
        return counts[0].length;
    }

    int lostFrames() {
        return (int) IntStream.of(counts[0]).filter(count -> count == LOST).count();
    }

    int rateHz() {
        return converter.rateHz();
    }

    double microvoltsPerCount() {
        return Units.microvoltsPerCount(converter);
    }

    /** A channel, with NaN for each lost frame. */
    double[] microvolts(int channel) {
        double scale = microvoltsPerCount();
        return IntStream.of(counts[channel])
                .mapToDouble(count -> count == LOST ? Double.NaN : count * scale)
                .toArray();
    }

    /** Samples at a rail, or one count short of it, which is as far as a stuck lowest bit lets them go. */
    long clippedSamples(int channel) {
        int rail = converter.maxCount();
        return IntStream.of(counts[channel])
                .filter(count -> count != LOST && (count >= rail - 1 || count <= -rail))
                .count();
    }

    boolean isFlat(int channel) {
        return IntStream.of(counts[channel])
                        .filter(count -> count != LOST)
                        .distinct()
                        .limit(2)
                        .count()
                < 2;
    }

    private static void requireSize(Converter converter, int channels, long frames) {
        int rateHz = converter.rateHz();
        int mostFrames = Math.min(MAX_FRAMES, MAX_SAMPLES / channels);
        Refusal.unless(
                frames >= (long) MIN_SECONDS * rateHz,
                "the capture is shorter than the " + MIN_SECONDS + " s that the bench needs; give more --seconds.");
        Refusal.unless(
                frames <= mostFrames,
                "the bench holds at most " + mostFrames / rateHz + " s of " + channels + " channels at " + rateHz
                        + " Hz; give fewer --seconds.");
    }
}
