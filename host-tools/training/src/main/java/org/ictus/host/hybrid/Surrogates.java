package org.ictus.host.hybrid;

import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The paper's made-up preictal records. At each time before the onset, each input is drawn evenly from the range that
 * real records span at that time. They hold nothing that those do not, so they are never trained on or counted as
 * seizures.
 */
public final class Surrogates {
    private Surrogates() {}

    /** Of how many of {@code count} surrogates of the {@code heldOut} epochs the device would warn. */
    public static int warned(Network network, List<Epoch> heldOut, int count, long seed) {
        List<EpochPoints> real = heldOut.stream()
                .map(epoch -> EpochPoints.of(epoch, network.forecaster().inputs()))
                .toList();
        Random random = new Random(seed);
        return (int) Stream.generate(() -> draw(real, random))
                .limit(count)
                .filter(network::warns)
                .count();
    }

    /** The {@code real} records have one length. A step is unknown unless two of them know it. */
    static EpochPoints draw(List<EpochPoints> real, Random random) {
        int[][] points = new int[real.get(0).steps()][];
        Arrays.setAll(points, step -> between(known(real, step), random));
        return new EpochPoints(points);
    }

    private static List<int[]> known(List<EpochPoints> real, int step) {
        return real.stream()
                .map(epoch -> epoch.at(step))
                .filter(point -> point.length > 0)
                .toList();
    }

    private static int[] between(List<int[]> points, Random random) {
        if (points.size() < 2) {
            return EpochPoints.UNKNOWN;
        }
        return IntStream.range(0, points.get(0).length)
                .map(input -> {
                    IntSummaryStatistics range =
                            points.stream().mapToInt(point -> point[input]).summaryStatistics();
                    return range.getMin() + random.nextInt(range.getMax() - range.getMin() + 1);
                })
                .toArray();
    }
}
