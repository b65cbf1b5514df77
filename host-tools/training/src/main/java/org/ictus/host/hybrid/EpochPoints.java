package org.ictus.host.hybrid;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ictus.core.detect.Classifier;
import org.ictus.core.hybrid.NetworkInput;

/** An epoch as the network sees it: a point for each step at which every input is known. */
final class EpochPoints {
    /** Stands for a step with no point. */
    static final int[] UNKNOWN = {};

    private final int[][] points;

    EpochPoints(int[][] points) {
        this.points = points;
    }

    static EpochPoints of(Epoch epoch, List<NetworkInput> inputs) {
        List<long[]> values =
                inputs.stream().map(input -> epoch.thirdLevel(input.feature())).toList();
        int[][] points = new int[epoch.points()][];
        Arrays.setAll(
                points,
                at -> inputs.stream()
                                .allMatch(
                                        input -> epoch.known(at, input.feature().channel()))
                        ? IntStream.range(0, inputs.size())
                                .map(i -> inputs.get(i).coordinate(values.get(i)[at]))
                                .toArray()
                        : UNKNOWN);
        return new EpochPoints(points);
    }

    int steps() {
        return points.length;
    }

    /** Or {@link #UNKNOWN}. */
    int[] at(int step) {
        return points[step];
    }

    Stream<int[]> known() {
        return Stream.of(points).filter(point -> point.length > 0);
    }

    /** The most steps in a row that {@code network} calls preictal. */
    int longestRun(Classifier network) {
        Classifier.Scorer scorer = network.newScorer();
        int longest = 0;
        int run = 0;
        for (int[] point : points) {
            run = point.length > 0 && scorer.score(point) > 0 ? run + 1 : 0;
            longest = Math.max(longest, run);
        }
        return longest;
    }
}
