package org.ictus.host.trial;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/**
 * One animal's test: the arms are drawn again as the device drew them, within each block. It assumes nothing about the
 * durations, which may drift or cluster. The interval holds the shifts of duration that the test would not reject.
 */
final class RandomisationTest {
    static final int DRAWS = 9999;

    /** Fixed, so that the same journal gives the same report. */
    private static final long SEED = 1;

    private static final double TIE = 1e-9;

    private RandomisationTest() {}

    /** Takes an animal with events in both arms. */
    static Effect of(Arms arms, int draws) {
        double change = arms.differenceSeconds();
        boolean[] actual = arms.shams();
        boolean[] labels = arms.shams();
        List<int[]> blocks = blocks(arms.outcomes());
        double lossPerSwap = 1.0 / arms.count(true) + 1.0 / arms.count(false);
        SplittableRandom random = new SplittableRandom(SEED);
        // For each draw, the shift at which it ties with what was seen. One that moves nothing ties at every shift.
        double[] shifts = new double[draws];
        int moved = 0;
        for (int draw = 0; draw < draws; draw++) {
            for (int[] block : blocks) {
                shuffle(labels, block, random);
            }
            int swaps = swaps(actual, labels);
            if (swaps > 0) {
                shifts[moved++] = (change - arms.differenceSeconds(labels)) / (swaps * lossPerSwap);
            }
        }
        double[] sorted = Arrays.stream(shifts, 0, moved).sorted().toArray();
        int ties = 1 + draws - moved;
        long above = Arrays.stream(sorted).filter(shift -> shift >= -TIE).count();
        long below = Arrays.stream(sorted).filter(shift -> shift <= TIE).count();
        int tail = (int) (Estimate.LEVEL / 2 * (draws + 1) + TIE) - ties;
        double shamSeconds = arms.meanSeconds(true);
        return new Effect(
                1,
                arms.count(false),
                arms.count(true),
                arms.meanSeconds(false),
                shamSeconds,
                tail < 0 ? Estimate.unbounded(change) : new Estimate(change, sorted[tail], sorted[moved - 1 - tail]),
                Estimate.unbounded(100 * change / shamSeconds),
                Math.min(1, 2.0 * (ties + Math.min(above, below)) / (draws + 1)));
    }

    private static List<int[]> blocks(List<EventDuration> outcomes) {
        Map<EventDuration.Block, List<Integer>> members = new LinkedHashMap<>();
        for (int i = 0; i < outcomes.size(); i++) {
            members.computeIfAbsent(outcomes.get(i).block(), unused -> new ArrayList<>())
                    .add(i);
        }
        return members.values().stream()
                .map(block -> block.stream().mapToInt(Integer::intValue).toArray())
                .toList();
    }

    private static void shuffle(boolean[] labels, int[] places, SplittableRandom random) {
        for (int i = places.length - 1; i > 0; i--) {
            int other = places[random.nextInt(i + 1)];
            boolean label = labels[other];
            labels[other] = labels[places[i]];
            labels[places[i]] = label;
        }
    }

    private static int swaps(boolean[] actual, boolean[] labels) {
        int swaps = 0;
        for (int i = 0; i < labels.length; i++) {
            swaps += labels[i] && !actual[i] ? 1 : 0;
        }
        return swaps;
    }
}
