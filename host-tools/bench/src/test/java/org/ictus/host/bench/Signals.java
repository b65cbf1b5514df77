package org.ictus.host.bench;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.LongUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.ictus.core.signal.Converter;
import org.ictus.device.file.Settings;
import org.ictus.device.profile.BenchLimits;

/** Captures made by arithmetic, from signals in counts as functions of seconds. */
final class Signals {
    static final Converter FAST = new Converter(16, 12_000, 195_000);
    static final Converter SLOW = new Converter(12, 200, 1_000_000);

    private Signals() {}

    static DoubleUnaryOperator sine(double hz, double peakCounts) {
        return seconds -> peakCounts * Math.sin(2 * Math.PI * hz * seconds + 0.7);
    }

    static DoubleUnaryOperator noise(double rmsCounts, long seed) {
        Random random = new Random(seed);
        return seconds -> rmsCounts * random.nextGaussian();
    }

    static DoubleUnaryOperator sum(DoubleUnaryOperator... signals) {
        return seconds -> Stream.of(signals)
                .mapToDouble(signal -> signal.applyAsDouble(seconds))
                .sum();
    }

    /** The channels are named A, B and so on. */
    static Capture capture(Converter converter, double seconds, DoubleUnaryOperator... signals) {
        int rail = converter.maxCount();
        int[][] counts = Stream.of(signals)
                .map(signal -> IntStream.range(0, (int) (seconds * converter.rateHz()))
                        .mapToDouble(frame -> signal.applyAsDouble((double) frame / converter.rateHz()))
                        .mapToInt(value -> (int) Math.max(-rail - 1, Math.min(rail, Math.round(value))))
                        .toArray())
                .toArray(int[][]::new);
        List<String> names = IntStream.range(0, signals.length)
                .mapToObj(i -> Character.toString('A' + i))
                .toList();
        return new Capture("arithmetic", converter, names, counts, Stamps.NONE, new long[0]);
    }

    /** With a stamp at the last of every {@code blockFrames} frames. */
    static Capture stamped(Capture capture, int blockFrames, LongUnaryOperator nanosOfFrame, long... pulseNanos) {
        long[] frames = LongStream.rangeClosed(1, capture.frames() / blockFrames)
                .map(i -> i * blockFrames - 1)
                .toArray();
        Stamps stamps =
                new Stamps(frames, LongStream.of(frames).map(nanosOfFrame).toArray(), blockFrames == 1);
        return new Capture(
                capture.source(), capture.converter(), capture.channels(), capture.counts(), stamps, pulseNanos);
    }

    static void lose(Capture capture, int fromFrame, int toFrame) {
        Stream.of(capture.counts()).forEach(channel -> Arrays.fill(channel, fromFrame, toFrame, Capture.LOST));
    }

    static BenchLimits limits(String toml) {
        return BenchLimits.read(Settings.parse("limits", toml));
    }

    static double value(BenchReport report, Quantity quantity) {
        return report.value(quantity).orElseThrow();
    }

    static String row(BenchReport report, Quantity quantity) {
        return report.rows().stream()
                .filter(row -> row.get(0).equals(quantity.label))
                .map(row -> String.join("|", row))
                .collect(Collectors.joining());
    }
}
